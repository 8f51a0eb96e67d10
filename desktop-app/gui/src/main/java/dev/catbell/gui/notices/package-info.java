/** Desktop notifications, and the next step that each offers. */
@NullMarked
package dev.catbell.gui.notices;

import org.jspecify.annotations.NullMarked;
