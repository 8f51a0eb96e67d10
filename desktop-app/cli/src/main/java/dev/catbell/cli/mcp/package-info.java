/** {@code catbell mcp}. */
@NullMarked
package dev.catbell.cli.mcp;

import org.jspecify.annotations.NullMarked;
