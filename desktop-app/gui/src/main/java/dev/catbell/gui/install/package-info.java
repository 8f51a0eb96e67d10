@NullMarked
package dev.catbell.gui.install;

import org.jspecify.annotations.NullMarked;
