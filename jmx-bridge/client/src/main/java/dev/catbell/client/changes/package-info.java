@NullMarked
package dev.catbell.client.changes;

import org.jspecify.annotations.NullMarked;
