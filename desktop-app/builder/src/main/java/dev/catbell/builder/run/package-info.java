@NullMarked
package dev.catbell.builder.run;

import org.jspecify.annotations.NullMarked;
