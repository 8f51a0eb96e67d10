/** The requests that a change with a condition has matched: their counts, their lines and their SQL. */
@NullMarked
package dev.catbell.client.internal.matched;

import org.jspecify.annotations.NullMarked;
