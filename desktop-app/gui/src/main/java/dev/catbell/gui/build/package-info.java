/** The Build screen. */
@NullMarked
package dev.catbell.gui.build;

import org.jspecify.annotations.NullMarked;
