@NullMarked
package dev.catbell.common.discovery;

import org.jspecify.annotations.NullMarked;
