/** Lists, extends and undoes changes, and manages presets. */
@NullMarked
package dev.catbell.cli.changes;

import org.jspecify.annotations.NullMarked;
