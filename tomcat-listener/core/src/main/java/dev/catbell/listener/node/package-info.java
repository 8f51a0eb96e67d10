@NullMarked
package dev.catbell.listener.node;

import org.jspecify.annotations.NullMarked;
