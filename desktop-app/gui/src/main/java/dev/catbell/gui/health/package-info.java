/** The summary of the nodes' health. */
@NullMarked
package dev.catbell.gui.health;

import org.jspecify.annotations.NullMarked;
