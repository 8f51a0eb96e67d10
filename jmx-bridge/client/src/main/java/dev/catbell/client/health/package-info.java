/** The nodes' pools, memory and processor load, and what is wrong with them. */
@NullMarked
package dev.catbell.client.health;

import org.jspecify.annotations.NullMarked;
