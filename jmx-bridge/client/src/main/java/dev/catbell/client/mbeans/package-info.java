/** The MBean browser: any MBean on many nodes, with or without the listener. */
@NullMarked
package dev.catbell.client.mbeans;

import org.jspecify.annotations.NullMarked;
