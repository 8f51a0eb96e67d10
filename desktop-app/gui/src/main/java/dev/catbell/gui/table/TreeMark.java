package dev.catbell.gui.table;

/**
 * Where a row stands in a table that shows a tree.
 *
 * @param toggle folds or unfolds its children
 */
public record TreeMark(int depth, boolean hasChildren, boolean unfolded, Runnable toggle) {}
