/** The requests that the nodes are working on, and the slowest that they have served. */
@NullMarked
package dev.catbell.client.requests;

import org.jspecify.annotations.NullMarked;
