/** Reads log levels, log lines and thread dumps. */
@NullMarked
package dev.catbell.client.logging;

import org.jspecify.annotations.NullMarked;
