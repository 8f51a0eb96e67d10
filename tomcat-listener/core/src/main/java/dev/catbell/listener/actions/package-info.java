/** Finds and runs the operations that an application offers as custom actions. */
@NullMarked
package dev.catbell.listener.actions;

import org.jspecify.annotations.NullMarked;
