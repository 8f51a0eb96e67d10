/** Keeps the outputs of earlier builds, and restores them when a front end's inputs are the same again. */
@NullMarked
package dev.catbell.builder.cache;

import org.jspecify.annotations.NullMarked;
