/** {@code catbell profile}. */
@NullMarked
package dev.catbell.cli.profile;

import org.jspecify.annotations.NullMarked;
