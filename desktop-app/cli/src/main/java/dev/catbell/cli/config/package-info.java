/** Reads, sets and compares config values. */
@NullMarked
package dev.catbell.cli.config;

import org.jspecify.annotations.NullMarked;
