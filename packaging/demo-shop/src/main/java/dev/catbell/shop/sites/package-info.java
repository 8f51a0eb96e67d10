@NullMarked
package dev.catbell.shop.sites;

import org.jspecify.annotations.NullMarked;
