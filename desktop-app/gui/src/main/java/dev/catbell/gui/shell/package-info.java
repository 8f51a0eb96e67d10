/** The window's layout around the open screen: navigation, status bar and keyboard shortcuts. */
@NullMarked
package dev.catbell.gui.shell;

import org.jspecify.annotations.NullMarked;
