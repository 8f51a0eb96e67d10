/** What Java does not tell on Windows: command lines as they were typed, other processes, and services. */
@NullMarked
package dev.catbell.client.internal.windows;

import org.jspecify.annotations.NullMarked;
