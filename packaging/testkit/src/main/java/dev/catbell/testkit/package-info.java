@NullMarked
package dev.catbell.testkit;

import org.jspecify.annotations.NullMarked;
