/** Waits for nodes to become ready. */
@NullMarked
package dev.catbell.client.startup;

import org.jspecify.annotations.NullMarked;
