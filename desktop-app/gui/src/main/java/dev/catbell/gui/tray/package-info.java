/** The tray icon and desktop notifications. */
@NullMarked
package dev.catbell.gui.tray;

import org.jspecify.annotations.NullMarked;
