/** Reads and sets log levels in each logging back end, and copies log lines for the tail. */
@NullMarked
package dev.catbell.listener.logging;

import org.jspecify.annotations.NullMarked;
