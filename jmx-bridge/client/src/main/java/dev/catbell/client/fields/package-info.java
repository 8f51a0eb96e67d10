/** Explains {@code fields} values, and reads what their populators cost. */
@NullMarked
package dev.catbell.client.fields;

import org.jspecify.annotations.NullMarked;
