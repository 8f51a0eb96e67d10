@NullMarked
package dev.catbell.relay.transport;

import org.jspecify.annotations.NullMarked;
