@NullMarked
package dev.catbell.cli.errors;

import org.jspecify.annotations.NullMarked;
