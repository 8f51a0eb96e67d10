@NullMarked
package dev.catbell.listener.caches;

import org.jspecify.annotations.NullMarked;
