@NullMarked
package dev.catbell.shop.prices;

import org.jspecify.annotations.NullMarked;
