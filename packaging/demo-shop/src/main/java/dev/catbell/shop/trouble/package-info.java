/** Trouble on request, so that the demo has something to diagnose. */
@NullMarked
package dev.catbell.shop.trouble;

import org.jspecify.annotations.NullMarked;
