@NullMarked
package dev.catbell.shop.cms;

import org.jspecify.annotations.NullMarked;
