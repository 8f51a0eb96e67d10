@NullMarked
package dev.catbell.demo;

import org.jspecify.annotations.NullMarked;
