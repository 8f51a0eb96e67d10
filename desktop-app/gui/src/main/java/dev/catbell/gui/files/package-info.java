@NullMarked
package dev.catbell.gui.files;

import org.jspecify.annotations.NullMarked;
