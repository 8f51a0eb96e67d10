/** The commands for memory. */
@NullMarked
package dev.catbell.cli.memory;

import org.jspecify.annotations.NullMarked;
