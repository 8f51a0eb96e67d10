@NullMarked
package dev.catbell.shop;

import org.jspecify.annotations.NullMarked;
