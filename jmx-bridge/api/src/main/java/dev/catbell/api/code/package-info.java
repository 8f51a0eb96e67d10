/** The contract for the code that a node runs, and for reloading a webapp. */
@NullMarked
package dev.catbell.api.code;

import org.jspecify.annotations.NullMarked;
