/** Starts the demo from a terminal. */
@NullMarked
package dev.catbell.cli.demo;

import org.jspecify.annotations.NullMarked;
