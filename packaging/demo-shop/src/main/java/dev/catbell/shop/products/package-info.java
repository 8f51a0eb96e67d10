@NullMarked
package dev.catbell.shop.products;

import org.jspecify.annotations.NullMarked;
