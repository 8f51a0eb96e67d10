/** The forms in which the faces give results: tables, JSON, and replies to an assistant. */
@NullMarked
package dev.catbell.client.internal.output;

import org.jspecify.annotations.NullMarked;
