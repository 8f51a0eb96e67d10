/** Where a server's memory is, and what fills it. */
@NullMarked
package dev.catbell.api.memory;

import org.jspecify.annotations.NullMarked;
