/** The contract for applying, undoing and listing changes. */
@NullMarked
package dev.catbell.api.changes;

import org.jspecify.annotations.NullMarked;
