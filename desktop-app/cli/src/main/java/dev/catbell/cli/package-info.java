/** The {@code catbell} command: its entry point, and the parser that finds and runs a subcommand. */
@NullMarked
package dev.catbell.cli;

import org.jspecify.annotations.NullMarked;
