/** The pane that tells everything about a table's selected row. */
@NullMarked
package dev.catbell.gui.details;

import org.jspecify.annotations.NullMarked;
