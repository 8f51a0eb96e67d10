/** Turns a folder and its settings into lanes. Internal to the builder. */
@NullMarked
package dev.catbell.builder.discovery;

import org.jspecify.annotations.NullMarked;
