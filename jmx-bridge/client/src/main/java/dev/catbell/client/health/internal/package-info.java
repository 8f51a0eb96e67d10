/** Puts the figures of nodes whose clocks differ on one clock. */
@NullMarked
package dev.catbell.client.health.internal;

import org.jspecify.annotations.NullMarked;
