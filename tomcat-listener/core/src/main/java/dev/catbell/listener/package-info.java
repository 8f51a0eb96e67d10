@NullMarked
package dev.catbell.listener;

import org.jspecify.annotations.NullMarked;
