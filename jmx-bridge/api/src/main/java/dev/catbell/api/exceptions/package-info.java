/** The warnings, errors and exceptions that a node records while nobody watches. */
@NullMarked
package dev.catbell.api.exceptions;

import org.jspecify.annotations.NullMarked;
