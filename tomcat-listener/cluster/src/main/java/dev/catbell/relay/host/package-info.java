@NullMarked
package dev.catbell.relay.host;

import org.jspecify.annotations.NullMarked;
