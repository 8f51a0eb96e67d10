/** Applies, extends and undoes changes, and brings nodes that missed one up to date. */
@NullMarked
package dev.catbell.client.changes;

import org.jspecify.annotations.NullMarked;
