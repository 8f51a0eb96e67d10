/** The commands attach and detach. */
@NullMarked
package dev.catbell.cli.attach;

import org.jspecify.annotations.NullMarked;
