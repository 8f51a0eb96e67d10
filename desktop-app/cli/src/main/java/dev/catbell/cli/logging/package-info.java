@NullMarked
package dev.catbell.cli.logging;

import org.jspecify.annotations.NullMarked;
