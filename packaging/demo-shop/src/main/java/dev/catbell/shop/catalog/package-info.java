@NullMarked
package dev.catbell.shop.catalog;

import org.jspecify.annotations.NullMarked;
