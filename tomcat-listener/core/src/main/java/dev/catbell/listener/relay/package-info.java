@NullMarked
package dev.catbell.listener.relay;

import org.jspecify.annotations.NullMarked;
