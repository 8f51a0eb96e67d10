/** Turns exceptions into error replies by configurable rules. */
@NullMarked
package dev.catbell.occ.errors;

import org.jspecify.annotations.NullMarked;
