@NullMarked
package dev.catbell.client.caches;

import org.jspecify.annotations.NullMarked;
