@NullMarked
package dev.catbell.client.store;

import org.jspecify.annotations.NullMarked;
