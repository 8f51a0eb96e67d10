@NullMarked
package dev.catbell.listener.changes;

import org.jspecify.annotations.NullMarked;
