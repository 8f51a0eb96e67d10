/** The dialog that shows the doctor's checks. */
@NullMarked
package dev.catbell.gui.doctor;

import org.jspecify.annotations.NullMarked;
