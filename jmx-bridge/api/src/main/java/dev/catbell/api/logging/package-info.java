@NullMarked
package dev.catbell.api.logging;

import org.jspecify.annotations.NullMarked;
