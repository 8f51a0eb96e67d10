/** The command that shows a start-up profile. */
@NullMarked
package dev.catbell.cli.startup;

import org.jspecify.annotations.NullMarked;
