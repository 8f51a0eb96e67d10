/** The SQL that a node has recorded. */
@NullMarked
package dev.catbell.api.sql;

import org.jspecify.annotations.NullMarked;
