@NullMarked
package dev.catbell.listener.endpoints;

import org.jspecify.annotations.NullMarked;
