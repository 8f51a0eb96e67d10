@NullMarked
package dev.catbell.gui.tray;

import org.jspecify.annotations.NullMarked;
