/** What code a node runs, in words, and reloading a webapp on one node after the other. */
@NullMarked
package dev.catbell.client.internal.code;

import org.jspecify.annotations.NullMarked;
