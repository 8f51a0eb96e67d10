/** The requests in flight, and the slowest recent ones. */
@NullMarked
package dev.catbell.listener.requests;

import org.jspecify.annotations.NullMarked;
