@NullMarked
package dev.catbell.gui.writes;

import org.jspecify.annotations.NullMarked;
