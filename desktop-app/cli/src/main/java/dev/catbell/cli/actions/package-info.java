/** Lists and runs the operations of a team's own MBeans. */
@NullMarked
package dev.catbell.cli.actions;

import org.jspecify.annotations.NullMarked;
