@NullMarked
package dev.catbell.cli.install;

import org.jspecify.annotations.NullMarked;
