/** The entry point of the client library: {@code Catbell} opens a {@code Session} on an environment. */
@NullMarked
package dev.catbell.client;

import org.jspecify.annotations.NullMarked;
