@NullMarked
package dev.catbell.relay.discovery;

import org.jspecify.annotations.NullMarked;
