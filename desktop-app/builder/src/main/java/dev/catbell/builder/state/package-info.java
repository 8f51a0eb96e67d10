/** Remembers fingerprints, timings and locks between builds. */
@NullMarked
package dev.catbell.builder.state;

import org.jspecify.annotations.NullMarked;
