/** The screen of the requests in flight and the slowest recent ones. */
@NullMarked
package dev.catbell.gui.requests;

import org.jspecify.annotations.NullMarked;
