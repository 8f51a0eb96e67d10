/** {@code catbell health}. */
@NullMarked
package dev.catbell.cli.health;

import org.jspecify.annotations.NullMarked;
