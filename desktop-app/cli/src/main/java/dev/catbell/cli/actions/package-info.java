@NullMarked
package dev.catbell.cli.actions;

import org.jspecify.annotations.NullMarked;
