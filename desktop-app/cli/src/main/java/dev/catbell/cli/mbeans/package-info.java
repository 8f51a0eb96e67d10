/** {@code catbell mbean}. */
@NullMarked
package dev.catbell.cli.mbeans;

import org.jspecify.annotations.NullMarked;
