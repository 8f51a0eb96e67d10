@NullMarked
package dev.catbell.builder.recipe;

import org.jspecify.annotations.NullMarked;
