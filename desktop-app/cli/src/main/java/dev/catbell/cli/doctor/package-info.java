/** Prints the doctor's checks. */
@NullMarked
package dev.catbell.cli.doctor;

import org.jspecify.annotations.NullMarked;
