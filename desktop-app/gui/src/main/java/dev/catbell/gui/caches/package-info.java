/** The Caches screen, with its charts and its advice. */
@NullMarked
package dev.catbell.gui.caches;

import org.jspecify.annotations.NullMarked;
