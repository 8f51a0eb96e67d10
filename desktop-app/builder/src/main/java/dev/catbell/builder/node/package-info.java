/** Knows {@code package.json} and the package managers. Internal to the builder. */
@NullMarked
package dev.catbell.builder.node;

import org.jspecify.annotations.NullMarked;
