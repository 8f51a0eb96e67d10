@NullMarked
package dev.catbell.shop.carts;

import org.jspecify.annotations.NullMarked;
