/** Lists and runs the operations of a team's own MBeans. */
@NullMarked
package dev.catbell.client.actions;

import org.jspecify.annotations.NullMarked;
