@NullMarked
package dev.catbell.cli.changes;

import org.jspecify.annotations.NullMarked;
