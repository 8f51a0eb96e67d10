@NullMarked
package dev.catbell.api;

import org.jspecify.annotations.NullMarked;
