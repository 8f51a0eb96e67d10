/** Lists nodes, and waits until they are ready. */
@NullMarked
package dev.catbell.cli.nodes;

import org.jspecify.annotations.NullMarked;
