@NullMarked
package dev.catbell.shop.stock;

import org.jspecify.annotations.NullMarked;
