@NullMarked
package dev.catbell.gui.work;

import org.jspecify.annotations.NullMarked;
