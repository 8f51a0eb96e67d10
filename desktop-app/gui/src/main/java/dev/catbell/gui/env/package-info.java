@NullMarked
package dev.catbell.gui.env;

import org.jspecify.annotations.NullMarked;
