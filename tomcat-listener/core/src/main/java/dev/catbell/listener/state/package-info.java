/** The folder in which a node keeps its files. */
@NullMarked
package dev.catbell.listener.state;

import org.jspecify.annotations.NullMarked;
