@NullMarked
package dev.catbell.gui.doctor;

import org.jspecify.annotations.NullMarked;
