@NullMarked
package dev.catbell.gui.overview;

import org.jspecify.annotations.NullMarked;
