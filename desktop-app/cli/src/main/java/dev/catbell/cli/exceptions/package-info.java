/** {@code catbell exceptions}. */
@NullMarked
package dev.catbell.cli.exceptions;

import org.jspecify.annotations.NullMarked;
