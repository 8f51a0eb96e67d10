/** The life cycle that all features share: publishing, starting, periodic work and stopping. */
@NullMarked
package dev.catbell.listener.feature;

import org.jspecify.annotations.NullMarked;
