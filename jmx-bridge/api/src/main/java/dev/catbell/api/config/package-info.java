/** The contract for reading and overriding config values. */
@NullMarked
package dev.catbell.api.config;

import org.jspecify.annotations.NullMarked;
