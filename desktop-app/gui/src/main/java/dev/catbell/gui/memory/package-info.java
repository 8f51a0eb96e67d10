/** The screen for the nodes' memory. */
@NullMarked
package dev.catbell.gui.memory;

import org.jspecify.annotations.NullMarked;
