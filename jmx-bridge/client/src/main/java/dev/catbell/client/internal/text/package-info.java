/** Makes text from nodes safe to print. */
@NullMarked
package dev.catbell.client.internal.text;

import org.jspecify.annotations.NullMarked;
