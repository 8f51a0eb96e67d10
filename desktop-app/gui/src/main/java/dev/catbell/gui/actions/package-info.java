@NullMarked
package dev.catbell.gui.actions;

import org.jspecify.annotations.NullMarked;
