/** Applies OCC's {@code fields} parameter in a Spring MVC webapp. */
@NullMarked
package dev.catbell.occ.fields;

import org.jspecify.annotations.NullMarked;
