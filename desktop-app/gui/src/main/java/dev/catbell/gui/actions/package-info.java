/** The Actions screen, with a form for each operation of a team's own MBeans. */
@NullMarked
package dev.catbell.gui.actions;

import org.jspecify.annotations.NullMarked;
