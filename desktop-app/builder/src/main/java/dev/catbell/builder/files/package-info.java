@NullMarked
package dev.catbell.builder.files;

import org.jspecify.annotations.NullMarked;
