/** Starts the relay from its own jar, and offers this node to it. */
@NullMarked
package dev.catbell.listener.relay;

import org.jspecify.annotations.NullMarked;
