@NullMarked
package dev.catbell.relay.keys;

import org.jspecify.annotations.NullMarked;
