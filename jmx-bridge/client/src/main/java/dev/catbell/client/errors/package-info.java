/** Reads and edits the rules by which exceptions are answered. */
@NullMarked
package dev.catbell.client.errors;

import org.jspecify.annotations.NullMarked;
