/** The Changes screen: active changes, history and presets. */
@NullMarked
package dev.catbell.gui.changes;

import org.jspecify.annotations.NullMarked;
