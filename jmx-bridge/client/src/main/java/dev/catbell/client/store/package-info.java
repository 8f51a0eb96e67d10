/** Versioned JSON files in Catbell's home folder. */
@NullMarked
package dev.catbell.client.store;

import org.jspecify.annotations.NullMarked;
