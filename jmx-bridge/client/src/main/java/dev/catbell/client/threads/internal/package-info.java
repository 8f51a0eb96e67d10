/** The threads of several nodes as rows, the gravest first. */
@NullMarked
package dev.catbell.client.threads.internal;

import org.jspecify.annotations.NullMarked;
