/** The base class of all screens, and the services that they are given. */
@NullMarked
package dev.catbell.gui.screen;

import org.jspecify.annotations.NullMarked;
