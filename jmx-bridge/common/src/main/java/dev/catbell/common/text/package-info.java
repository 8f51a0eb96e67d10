@NullMarked
package dev.catbell.common.text;

import org.jspecify.annotations.NullMarked;
