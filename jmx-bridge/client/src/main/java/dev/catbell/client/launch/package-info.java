@NullMarked
package dev.catbell.client.launch;

import org.jspecify.annotations.NullMarked;
