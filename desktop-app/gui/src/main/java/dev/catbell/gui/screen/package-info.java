@NullMarked
package dev.catbell.gui.screen;

import org.jspecify.annotations.NullMarked;
