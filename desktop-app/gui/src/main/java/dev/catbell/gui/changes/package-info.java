@NullMarked
package dev.catbell.gui.changes;

import org.jspecify.annotations.NullMarked;
