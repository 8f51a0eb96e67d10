/** Offers the tools through the Model Context Protocol's SDK. */
@NullMarked
package dev.catbell.mcp.server;

import org.jspecify.annotations.NullMarked;
