/** Finds the other members through a list of hosts, DNS or a database table. */
@NullMarked
package dev.catbell.relay.discovery;

import org.jspecify.annotations.NullMarked;
