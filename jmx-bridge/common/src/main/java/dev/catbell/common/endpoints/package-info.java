@NullMarked
package dev.catbell.common.endpoints;

import org.jspecify.annotations.NullMarked;
