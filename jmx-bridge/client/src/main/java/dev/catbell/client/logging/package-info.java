@NullMarked
package dev.catbell.client.logging;

import org.jspecify.annotations.NullMarked;
