/** Derives the relay's keys from its shared secret, and encrypts with them. */
@NullMarked
package dev.catbell.relay.keys;

import org.jspecify.annotations.NullMarked;
