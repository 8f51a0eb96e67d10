/** The requests that a server is working on, and the slowest that it has served. */
@NullMarked
package dev.catbell.api.requests;

import org.jspecify.annotations.NullMarked;
