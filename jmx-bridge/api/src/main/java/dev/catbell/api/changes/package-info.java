@NullMarked
package dev.catbell.api.changes;

import org.jspecify.annotations.NullMarked;
