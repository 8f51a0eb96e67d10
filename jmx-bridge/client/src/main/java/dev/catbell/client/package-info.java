@NullMarked
package dev.catbell.client;

import org.jspecify.annotations.NullMarked;
