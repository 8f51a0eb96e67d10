/** The contract for log levels and the log tail. */
@NullMarked
package dev.catbell.api.logging;

import org.jspecify.annotations.NullMarked;
