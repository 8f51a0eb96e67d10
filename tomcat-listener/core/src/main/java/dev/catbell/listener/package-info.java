/** The listener's entry points, and the wiring and life cycle of its components. */
@NullMarked
package dev.catbell.listener;

import org.jspecify.annotations.NullMarked;
