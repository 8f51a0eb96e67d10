/** Words for the nodes that gave no answer, or have gone away. */
@NullMarked
package dev.catbell.client.internal.absence;

import org.jspecify.annotations.NullMarked;
