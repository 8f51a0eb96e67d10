/** Background tasks and timers, which keep blocking work off the JavaFX thread. */
@NullMarked
package dev.catbell.gui.work;

import org.jspecify.annotations.NullMarked;
