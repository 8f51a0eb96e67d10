@NullMarked
package dev.catbell.builder.plan;

import org.jspecify.annotations.NullMarked;
