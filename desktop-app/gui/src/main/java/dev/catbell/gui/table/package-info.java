/** The table that every screen uses, with sorting, filtering, copying and export. */
@NullMarked
package dev.catbell.gui.table;

import org.jspecify.annotations.NullMarked;
