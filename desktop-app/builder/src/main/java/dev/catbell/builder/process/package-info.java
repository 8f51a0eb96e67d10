@NullMarked
package dev.catbell.builder.process;

import org.jspecify.annotations.NullMarked;
