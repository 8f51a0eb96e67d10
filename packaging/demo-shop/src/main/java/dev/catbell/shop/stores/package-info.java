@NullMarked
package dev.catbell.shop.stores;

import org.jspecify.annotations.NullMarked;
