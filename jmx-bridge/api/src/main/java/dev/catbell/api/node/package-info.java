/** The contract for a node's state, start-up and threads. */
@NullMarked
package dev.catbell.api.node;

import org.jspecify.annotations.NullMarked;
