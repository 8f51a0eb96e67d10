/** What all tools share: their typed input, the nodes that a call is for, and the bounded reply. */
@NullMarked
package dev.catbell.mcp.call;

import org.jspecify.annotations.NullMarked;
