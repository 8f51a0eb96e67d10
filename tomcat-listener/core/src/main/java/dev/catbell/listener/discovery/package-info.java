@NullMarked
package dev.catbell.listener.discovery;

import org.jspecify.annotations.NullMarked;
