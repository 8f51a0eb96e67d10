/** The Config screen. */
@NullMarked
package dev.catbell.gui.config;

import org.jspecify.annotations.NullMarked;
