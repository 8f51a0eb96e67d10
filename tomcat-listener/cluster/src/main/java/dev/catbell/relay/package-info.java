@NullMarked
package dev.catbell.relay;

import org.jspecify.annotations.NullMarked;
