/** The Build screen, with its options, the timeline of the lanes and their output. */
@NullMarked
package dev.catbell.gui.build;

import org.jspecify.annotations.NullMarked;
