@NullMarked
package dev.catbell.common;

import org.jspecify.annotations.NullMarked;
