/** The screen that shows where the time of a start went. */
@NullMarked
package dev.catbell.gui.startup;

import org.jspecify.annotations.NullMarked;
