@NullMarked
package dev.catbell.gui.settings;

import org.jspecify.annotations.NullMarked;
