/** The files of a node's record. The node writes them, and both the node and the app read them. */
@NullMarked
package dev.catbell.common.record;

import org.jspecify.annotations.NullMarked;
