/** The contract for listing and clearing caches. */
@NullMarked
package dev.catbell.api.caches;

import org.jspecify.annotations.NullMarked;
