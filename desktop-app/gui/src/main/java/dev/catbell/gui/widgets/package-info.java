@NullMarked
package dev.catbell.gui.widgets;

import org.jspecify.annotations.NullMarked;
