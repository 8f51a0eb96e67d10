/** Choosing, editing and logging in to environments. */
@NullMarked
package dev.catbell.gui.env;

import org.jspecify.annotations.NullMarked;
