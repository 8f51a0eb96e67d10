/** What was asked for, and what was found. */
@NullMarked
package dev.catbell.builder.plan;

import org.jspecify.annotations.NullMarked;
