/** Reads the record of a node's past, from the node or, while that is stopped, from its folder. */
@NullMarked
package dev.catbell.client.internal.record;

import org.jspecify.annotations.NullMarked;
