/** Reads and clears caches, and derives advice from their figures. */
@NullMarked
package dev.catbell.client.caches;

import org.jspecify.annotations.NullMarked;
