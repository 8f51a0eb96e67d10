/** Finds the nodes of an environment, and calls many of them at once. */
@NullMarked
package dev.catbell.client.nodes;

import org.jspecify.annotations.NullMarked;
