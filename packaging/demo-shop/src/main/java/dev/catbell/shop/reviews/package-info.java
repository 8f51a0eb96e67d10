@NullMarked
package dev.catbell.shop.reviews;

import org.jspecify.annotations.NullMarked;
