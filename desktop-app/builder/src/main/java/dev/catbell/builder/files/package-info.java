/** Reads and clears a project's files. Internal to the builder. */
@NullMarked
package dev.catbell.builder.files;

import org.jspecify.annotations.NullMarked;
