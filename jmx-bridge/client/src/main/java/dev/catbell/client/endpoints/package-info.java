@NullMarked
package dev.catbell.client.endpoints;

import org.jspecify.annotations.NullMarked;
