@NullMarked
package dev.catbell.common.logging;

import org.jspecify.annotations.NullMarked;
