/** The commands {@code install} and {@code uninstall}. */
@NullMarked
package dev.catbell.cli.install;

import org.jspecify.annotations.NullMarked;
