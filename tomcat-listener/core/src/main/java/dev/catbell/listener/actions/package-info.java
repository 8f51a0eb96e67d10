@NullMarked
package dev.catbell.listener.actions;

import org.jspecify.annotations.NullMarked;
