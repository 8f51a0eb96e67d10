/** The one kind of reading that the command line, MCP, the report and the window draw on. */
@NullMarked
package dev.catbell.client.internal.reading;

import org.jspecify.annotations.NullMarked;
