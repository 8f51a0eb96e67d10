/** Modal dialogs, drawn over the window's content. */
@NullMarked
package dev.catbell.gui.dialogs;

import org.jspecify.annotations.NullMarked;
