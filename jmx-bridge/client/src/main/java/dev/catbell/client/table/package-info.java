/** Lays the answers of several nodes side by side, and filters them. */
@NullMarked
package dev.catbell.client.table;

import org.jspecify.annotations.NullMarked;
