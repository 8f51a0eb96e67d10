@NullMarked
package dev.catbell.shop.data;

import org.jspecify.annotations.NullMarked;
