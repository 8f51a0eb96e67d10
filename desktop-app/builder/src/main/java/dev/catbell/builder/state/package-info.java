@NullMarked
package dev.catbell.builder.state;

import org.jspecify.annotations.NullMarked;
