@NullMarked
package dev.catbell.common.errors;

import org.jspecify.annotations.NullMarked;
