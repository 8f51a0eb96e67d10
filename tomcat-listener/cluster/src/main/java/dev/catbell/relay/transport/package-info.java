/** The JGroups transport, on mutually authenticated TLS. */
@NullMarked
package dev.catbell.relay.transport;

import org.jspecify.annotations.NullMarked;
