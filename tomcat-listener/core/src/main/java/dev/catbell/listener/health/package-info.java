/** Watching the server's pools, memory and threads, and telling what is wrong with them. */
@NullMarked
package dev.catbell.listener.health;

import org.jspecify.annotations.NullMarked;
