@NullMarked
package dev.catbell.listener.logging;

import org.jspecify.annotations.NullMarked;
