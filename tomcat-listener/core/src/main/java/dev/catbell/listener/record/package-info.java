/** Keeps the node's past on its disk. One thread does all of it, so a slow disk holds up nothing else. */
@NullMarked
package dev.catbell.listener.record;

import org.jspecify.annotations.NullMarked;
