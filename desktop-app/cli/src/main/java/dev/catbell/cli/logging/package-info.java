/** Lists and sets log levels, follows logs, and prints thread dumps. */
@NullMarked
package dev.catbell.cli.logging;

import org.jspecify.annotations.NullMarked;
