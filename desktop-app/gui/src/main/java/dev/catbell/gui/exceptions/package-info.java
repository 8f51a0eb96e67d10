/** The screen of the exceptions that the nodes have recorded. */
@NullMarked
package dev.catbell.gui.exceptions;

import org.jspecify.annotations.NullMarked;
