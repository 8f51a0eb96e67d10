/** Reading stacks within bounds, and what they tell: whose code a frame is, what a thread does, and who is deadlocked. */
@NullMarked
package dev.catbell.listener.stacks;

import org.jspecify.annotations.NullMarked;
