/** Every reading, and the one list of them. */
@NullMarked
package dev.catbell.client.internal.readings;

import org.jspecify.annotations.NullMarked;
