/** Explains {@code fields} values, and shows what their populators cost. */
@NullMarked
package dev.catbell.cli.fields;

import org.jspecify.annotations.NullMarked;
