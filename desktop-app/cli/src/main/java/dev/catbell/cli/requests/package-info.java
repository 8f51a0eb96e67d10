/** {@code catbell requests}. */
@NullMarked
package dev.catbell.cli.requests;

import org.jspecify.annotations.NullMarked;
