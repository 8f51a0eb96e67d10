/** Sampling the working threads of running nodes into a flame graph. */
@NullMarked
package dev.catbell.client.profile;

import org.jspecify.annotations.NullMarked;
