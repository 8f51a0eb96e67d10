/** The screen that summarises the nodes' threads. */
@NullMarked
package dev.catbell.gui.threads;

import org.jspecify.annotations.NullMarked;
