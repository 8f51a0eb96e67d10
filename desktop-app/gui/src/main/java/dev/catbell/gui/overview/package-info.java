/** The Overview screen, with a card for each node. */
@NullMarked
package dev.catbell.gui.overview;

import org.jspecify.annotations.NullMarked;
