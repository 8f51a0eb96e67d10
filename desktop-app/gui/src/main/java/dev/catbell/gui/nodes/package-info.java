@NullMarked
package dev.catbell.gui.nodes;

import org.jspecify.annotations.NullMarked;
