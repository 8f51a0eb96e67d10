/** Operation ids, and the lists that disable them. */
@NullMarked
package dev.catbell.common.endpoints;

import org.jspecify.annotations.NullMarked;
