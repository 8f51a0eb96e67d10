/** The screen that samples running nodes into a flame graph. */
@NullMarked
package dev.catbell.gui.profile;

import org.jspecify.annotations.NullMarked;
