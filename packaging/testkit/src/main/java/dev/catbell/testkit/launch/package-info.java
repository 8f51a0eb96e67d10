@NullMarked
package dev.catbell.testkit.launch;

import org.jspecify.annotations.NullMarked;
