/** Understands {@code package.json}, Gruntfiles and the package managers. */
@NullMarked
package dev.catbell.builder.node;

import org.jspecify.annotations.NullMarked;
