/** The Endpoints screen. */
@NullMarked
package dev.catbell.gui.endpoints;

import org.jspecify.annotations.NullMarked;
