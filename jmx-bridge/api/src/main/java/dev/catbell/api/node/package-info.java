@NullMarked
package dev.catbell.api.node;

import org.jspecify.annotations.NullMarked;
