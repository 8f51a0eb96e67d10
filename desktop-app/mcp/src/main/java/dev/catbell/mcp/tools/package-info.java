/** The tools that an assistant can call. */
@NullMarked
package dev.catbell.mcp.tools;

import org.jspecify.annotations.NullMarked;
