/** What the app needs to reach the journal of a node that is stopped. */
@NullMarked
package dev.catbell.common.changes;

import org.jspecify.annotations.NullMarked;
