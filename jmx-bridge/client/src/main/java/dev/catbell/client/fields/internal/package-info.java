/** Expands a {@code fields} value with the level mappings of a node or of Spring XML files; not public API. */
@NullMarked
package dev.catbell.client.fields.internal;

import org.jspecify.annotations.NullMarked;
