/** What is remembered between builds. Internal to the builder. */
@NullMarked
package dev.catbell.builder.state;

import org.jspecify.annotations.NullMarked;
