/** The Loggers and Tail screens. */
@NullMarked
package dev.catbell.gui.logging;

import org.jspecify.annotations.NullMarked;
