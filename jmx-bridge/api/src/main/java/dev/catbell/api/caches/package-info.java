@NullMarked
package dev.catbell.api.caches;

import org.jspecify.annotations.NullMarked;
