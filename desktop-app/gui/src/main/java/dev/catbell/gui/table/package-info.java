@NullMarked
package dev.catbell.gui.table;

import org.jspecify.annotations.NullMarked;
