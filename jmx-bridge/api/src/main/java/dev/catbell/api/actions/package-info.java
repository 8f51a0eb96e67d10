@NullMarked
package dev.catbell.api.actions;

import org.jspecify.annotations.NullMarked;
