@NullMarked
package dev.catbell.shop.caches;

import org.jspecify.annotations.NullMarked;
