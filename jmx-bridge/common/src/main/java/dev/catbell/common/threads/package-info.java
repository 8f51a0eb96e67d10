/** Named daemon threads. */
@NullMarked
package dev.catbell.common.threads;

import org.jspecify.annotations.NullMarked;
