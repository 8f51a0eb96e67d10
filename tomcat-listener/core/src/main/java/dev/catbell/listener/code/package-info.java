/** What code a node runs, how its files have changed since, and reloading a webapp. */
@NullMarked
package dev.catbell.listener.code;

import org.jspecify.annotations.NullMarked;
