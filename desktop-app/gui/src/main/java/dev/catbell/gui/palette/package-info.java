@NullMarked
package dev.catbell.gui.palette;

import org.jspecify.annotations.NullMarked;
