@NullMarked
package dev.catbell.api.endpoints;

import org.jspecify.annotations.NullMarked;
