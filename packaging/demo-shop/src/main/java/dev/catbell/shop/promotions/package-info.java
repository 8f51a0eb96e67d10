@NullMarked
package dev.catbell.shop.promotions;

import org.jspecify.annotations.NullMarked;
