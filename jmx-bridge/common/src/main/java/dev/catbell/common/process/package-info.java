/** Starts every process of Catbell's, so that text stays text on each system. */
@NullMarked
package dev.catbell.common.process;

import org.jspecify.annotations.NullMarked;
