/** The tray's icon and its menu. */
@NullMarked
package dev.catbell.gui.tray;

import org.jspecify.annotations.NullMarked;
