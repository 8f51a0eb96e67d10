/** What the relay takes from its server: settings, addresses, threads and the log. */
@NullMarked
package dev.catbell.relay.host;

import org.jspecify.annotations.NullMarked;
