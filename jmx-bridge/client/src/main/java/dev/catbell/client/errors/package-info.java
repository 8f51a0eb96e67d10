@NullMarked
package dev.catbell.client.errors;

import org.jspecify.annotations.NullMarked;
