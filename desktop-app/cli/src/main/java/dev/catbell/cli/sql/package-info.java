/** {@code catbell sql record}. */
@NullMarked
package dev.catbell.cli.sql;

import org.jspecify.annotations.NullMarked;
