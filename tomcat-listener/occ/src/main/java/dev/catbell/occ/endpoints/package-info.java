/** Refuses disabled operations, and leaves them out of the API document. */
@NullMarked
package dev.catbell.occ.endpoints;

import org.jspecify.annotations.NullMarked;
