/** The connection to a Linux desktop's session bus. */
@NullMarked
package dev.catbell.gui.bus;

import org.jspecify.annotations.NullMarked;
