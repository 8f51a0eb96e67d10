/** Makes the command of any reading. */
@NullMarked
package dev.catbell.cli.reading;

import org.jspecify.annotations.NullMarked;
