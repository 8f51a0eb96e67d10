@NullMarked
package dev.catbell.builder.output;

import org.jspecify.annotations.NullMarked;
