/** Where the nodes' memory is, what grows in their heaps, and the way to a heap dump. */
@NullMarked
package dev.catbell.client.internal.memory;

import org.jspecify.annotations.NullMarked;
