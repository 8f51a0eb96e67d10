@NullMarked
package dev.catbell.builder.discovery;

import org.jspecify.annotations.NullMarked;
