/** The parallel build. Start at {@link dev.catbell.builder.Builder}; {@code plan}, {@code run} and {@code output} hold
 * the rest of its API. */
@NullMarked
package dev.catbell.builder;

import org.jspecify.annotations.NullMarked;
