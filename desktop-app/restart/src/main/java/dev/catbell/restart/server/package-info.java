/** Stopping a local server, and starting it the way it was started. */
@NullMarked
package dev.catbell.restart.server;

import org.jspecify.annotations.NullMarked;
