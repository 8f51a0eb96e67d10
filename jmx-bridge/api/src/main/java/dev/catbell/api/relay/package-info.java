/** The contract between the listener, the relay and their clients. */
@NullMarked
package dev.catbell.api.relay;

import org.jspecify.annotations.NullMarked;
