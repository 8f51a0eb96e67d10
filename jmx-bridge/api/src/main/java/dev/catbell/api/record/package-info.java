/** What a node keeps on its disk about its past. The records here are also the stored rows, so none may change shape. */
@NullMarked
package dev.catbell.api.record;

import org.jspecify.annotations.NullMarked;
