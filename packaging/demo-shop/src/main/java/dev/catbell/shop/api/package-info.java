@NullMarked
package dev.catbell.shop.api;

import org.jspecify.annotations.NullMarked;
