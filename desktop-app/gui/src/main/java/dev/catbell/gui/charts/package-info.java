/** Charts of figures over time. */
@NullMarked
package dev.catbell.gui.charts;

import org.jspecify.annotations.NullMarked;
