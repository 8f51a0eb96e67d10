/** Shows and sets how exceptions are answered. */
@NullMarked
package dev.catbell.cli.errors;

import org.jspecify.annotations.NullMarked;
