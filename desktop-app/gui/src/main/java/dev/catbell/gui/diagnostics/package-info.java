/** The app's own log file. */
@NullMarked
package dev.catbell.gui.diagnostics;

import org.jspecify.annotations.NullMarked;
