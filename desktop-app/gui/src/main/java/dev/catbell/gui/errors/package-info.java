/** The screen that shows and edits how exceptions are answered. */
@NullMarked
package dev.catbell.gui.errors;

import org.jspecify.annotations.NullMarked;
