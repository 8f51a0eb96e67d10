/** The ways to a first node in the window: installing the listener, and the demo. */
@NullMarked
package dev.catbell.gui.install;

import org.jspecify.annotations.NullMarked;
