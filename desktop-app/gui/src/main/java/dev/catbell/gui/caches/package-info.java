@NullMarked
package dev.catbell.gui.caches;

import org.jspecify.annotations.NullMarked;
