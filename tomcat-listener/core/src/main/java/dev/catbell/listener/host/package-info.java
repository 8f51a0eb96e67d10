@NullMarked
package dev.catbell.listener.host;

import org.jspecify.annotations.NullMarked;
