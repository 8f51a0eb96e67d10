/** The grammar of the {@code fields} parameter, and its expansion against a type. */
@NullMarked
package dev.catbell.common.fields;

import org.jspecify.annotations.NullMarked;
