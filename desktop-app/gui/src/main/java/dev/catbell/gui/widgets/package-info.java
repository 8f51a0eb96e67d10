/** Small controls, icons and formats that several screens use. */
@NullMarked
package dev.catbell.gui.widgets;

import org.jspecify.annotations.NullMarked;
