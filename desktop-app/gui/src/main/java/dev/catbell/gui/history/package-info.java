/** The last five minutes of the watched nodes, for charts. */
@NullMarked
package dev.catbell.gui.history;

import org.jspecify.annotations.NullMarked;
