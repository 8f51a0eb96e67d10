/** What the window remembers between runs, and its theme. */
@NullMarked
package dev.catbell.gui.settings;

import org.jspecify.annotations.NullMarked;
