/** The Fields screen. */
@NullMarked
package dev.catbell.gui.fields;

import org.jspecify.annotations.NullMarked;
