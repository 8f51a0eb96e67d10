/** A server's pools, memory and processor load, and what is wrong with them. */
@NullMarked
package dev.catbell.api.health;

import org.jspecify.annotations.NullMarked;
