/** The {@code catbell build} command. */
@NullMarked
package dev.catbell.cli.build;

import org.jspecify.annotations.NullMarked;
