@NullMarked
package dev.catbell.testkit.webapps.shop;

import org.jspecify.annotations.NullMarked;
