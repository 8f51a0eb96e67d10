/** Polls nodes in the background, and turns their events into notices. */
@NullMarked
package dev.catbell.client.watch;

import org.jspecify.annotations.NullMarked;
