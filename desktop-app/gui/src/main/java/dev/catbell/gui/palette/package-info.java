/** The command palette, and the parser of the changes typed into it. */
@NullMarked
package dev.catbell.gui.palette;

import org.jspecify.annotations.NullMarked;
