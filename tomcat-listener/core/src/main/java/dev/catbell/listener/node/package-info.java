/** The MXBean that reports a node's state, versions and hooks. */
@NullMarked
package dev.catbell.listener.node;

import org.jspecify.annotations.NullMarked;
