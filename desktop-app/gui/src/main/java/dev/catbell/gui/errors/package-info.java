@NullMarked
package dev.catbell.gui.errors;

import org.jspecify.annotations.NullMarked;
