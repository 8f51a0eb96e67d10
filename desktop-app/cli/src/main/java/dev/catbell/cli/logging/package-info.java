/** Lists and sets log levels, and follows logs. */
@NullMarked
package dev.catbell.cli.logging;

import org.jspecify.annotations.NullMarked;
