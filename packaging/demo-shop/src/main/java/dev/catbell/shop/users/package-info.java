@NullMarked
package dev.catbell.shop.users;

import org.jspecify.annotations.NullMarked;
