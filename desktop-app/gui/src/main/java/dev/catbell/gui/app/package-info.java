@NullMarked
package dev.catbell.gui.app;

import org.jspecify.annotations.NullMarked;
