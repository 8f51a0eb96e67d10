/** The instructions that discovery hands to a run. Internal to the builder. */
@NullMarked
package dev.catbell.builder.recipe;

import org.jspecify.annotations.NullMarked;
