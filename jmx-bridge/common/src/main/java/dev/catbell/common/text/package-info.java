/** Parses and formats durations, and suggests corrections of misspelt names. */
@NullMarked
package dev.catbell.common.text;

import org.jspecify.annotations.NullMarked;
