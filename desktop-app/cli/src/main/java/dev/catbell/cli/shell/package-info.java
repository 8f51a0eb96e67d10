@NullMarked
package dev.catbell.cli.shell;

import org.jspecify.annotations.NullMarked;
