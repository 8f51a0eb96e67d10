/** The open environment, the selected nodes, and the queries that screens run on them. */
@NullMarked
package dev.catbell.gui.nodes;

import org.jspecify.annotations.NullMarked;
