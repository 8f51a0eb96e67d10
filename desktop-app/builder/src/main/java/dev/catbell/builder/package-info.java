@NullMarked
package dev.catbell.builder;

import org.jspecify.annotations.NullMarked;
