/** Joins a node to its cluster over JGroups, forwards requests to members, and exchanges changes with them. */
@NullMarked
package dev.catbell.relay;

import org.jspecify.annotations.NullMarked;
