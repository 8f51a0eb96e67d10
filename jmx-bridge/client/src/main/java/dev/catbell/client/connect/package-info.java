@NullMarked
package dev.catbell.client.connect;

import org.jspecify.annotations.NullMarked;
