/** Starts and stops the desktop app, and keeps it to one instance. */
@NullMarked
package dev.catbell.gui.app;

import org.jspecify.annotations.NullMarked;
