/** The screen of the recorded SQL. */
@NullMarked
package dev.catbell.gui.sql;

import org.jspecify.annotations.NullMarked;
