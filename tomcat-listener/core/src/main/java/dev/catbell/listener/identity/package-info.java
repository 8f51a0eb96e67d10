/** A node's name, groups and folders. */
@NullMarked
package dev.catbell.listener.identity;

import org.jspecify.annotations.NullMarked;
