@NullMarked
package dev.catbell.client.actions;

import org.jspecify.annotations.NullMarked;
