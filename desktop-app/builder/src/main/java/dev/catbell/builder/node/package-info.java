@NullMarked
package dev.catbell.builder.node;

import org.jspecify.annotations.NullMarked;
