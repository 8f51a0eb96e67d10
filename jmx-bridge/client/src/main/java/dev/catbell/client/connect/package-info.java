/** Connections to one node, over JMX, HTTP or the relay. */
@NullMarked
package dev.catbell.client.connect;

import org.jspecify.annotations.NullMarked;
