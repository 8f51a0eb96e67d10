@NullMarked
package dev.catbell.gui.shell;

import org.jspecify.annotations.NullMarked;
