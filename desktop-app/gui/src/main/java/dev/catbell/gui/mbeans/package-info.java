/** The MBean browser. */
@NullMarked
package dev.catbell.gui.mbeans;

import org.jspecify.annotations.NullMarked;
