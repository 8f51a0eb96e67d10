@NullMarked
package dev.catbell.api.relay;

import org.jspecify.annotations.NullMarked;
