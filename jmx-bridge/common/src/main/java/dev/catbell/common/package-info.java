/** The exception whose message is meant for the user. */
@NullMarked
package dev.catbell.common;

import org.jspecify.annotations.NullMarked;
