@NullMarked
package dev.catbell.gui.toasts;

import org.jspecify.annotations.NullMarked;
