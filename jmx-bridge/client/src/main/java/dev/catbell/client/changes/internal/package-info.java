/** Helpers for changes that the window shares, and that are no part of the library's API. */
@NullMarked
package dev.catbell.client.changes.internal;

import org.jspecify.annotations.NullMarked;
