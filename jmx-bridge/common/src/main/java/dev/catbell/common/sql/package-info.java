/** A recording of SQL as a change, which the app makes and a node reads. */
@NullMarked
package dev.catbell.common.sql;

import org.jspecify.annotations.NullMarked;
