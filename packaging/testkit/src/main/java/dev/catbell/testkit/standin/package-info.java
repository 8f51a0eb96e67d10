@NullMarked
package dev.catbell.testkit.standin;

import org.jspecify.annotations.NullMarked;
