/** Records warnings, errors and the exceptions that escape requests, also while nobody watches. */
@NullMarked
package dev.catbell.listener.exceptions;

import org.jspecify.annotations.NullMarked;
