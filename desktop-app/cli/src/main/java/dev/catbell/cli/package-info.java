@NullMarked
package dev.catbell.cli;

import org.jspecify.annotations.NullMarked;
