/** The contract for a webapp's operations, their use and their restrictions. */
@NullMarked
package dev.catbell.api.endpoints;

import org.jspecify.annotations.NullMarked;
