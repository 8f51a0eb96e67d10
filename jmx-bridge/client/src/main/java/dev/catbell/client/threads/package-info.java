/** Summaries of the nodes' threads. */
@NullMarked
package dev.catbell.client.threads;

import org.jspecify.annotations.NullMarked;
