/** The path of every write from the window: confirmation, progress, result and undo. */
@NullMarked
package dev.catbell.gui.writes;

import org.jspecify.annotations.NullMarked;
