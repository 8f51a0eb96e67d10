/** Builds a project, and does the least that makes the result live. */
@NullMarked
package dev.catbell.restart;

import org.jspecify.annotations.NullMarked;
