/** The messages in the window's corner. */
@NullMarked
package dev.catbell.gui.toasts;

import org.jspecify.annotations.NullMarked;
