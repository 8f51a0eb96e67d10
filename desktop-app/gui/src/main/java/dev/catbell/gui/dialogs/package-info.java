@NullMarked
package dev.catbell.gui.dialogs;

import org.jspecify.annotations.NullMarked;
