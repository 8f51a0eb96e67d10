/** Matches the recorded lines with the live ones. */
@NullMarked
package dev.catbell.client.logging.internal;

import org.jspecify.annotations.NullMarked;
