/** Reads config values, and compares them between nodes or with files. */
@NullMarked
package dev.catbell.client.config;

import org.jspecify.annotations.NullMarked;
