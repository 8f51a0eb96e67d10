/** The mechanism behind every undoable change: stacking, expiry, read-back and the journal. */
@NullMarked
package dev.catbell.listener.changes;

import org.jspecify.annotations.NullMarked;
