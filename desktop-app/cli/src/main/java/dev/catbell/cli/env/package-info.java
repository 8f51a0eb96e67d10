/** Manages the saved environments. */
@NullMarked
package dev.catbell.cli.env;

import org.jspecify.annotations.NullMarked;
