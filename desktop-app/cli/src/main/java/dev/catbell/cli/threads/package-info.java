/** {@code catbell threads}. */
@NullMarked
package dev.catbell.cli.threads;

import org.jspecify.annotations.NullMarked;
