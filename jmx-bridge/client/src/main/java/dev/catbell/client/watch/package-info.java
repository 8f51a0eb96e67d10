@NullMarked
package dev.catbell.client.watch;

import org.jspecify.annotations.NullMarked;
