package dev.catbell.api.threads;

import java.util.List;

/**
 * Threads whose stacks are equal.
 *
 * @param count how many there are; {@code threads} names at most 500
 * @param idle whether they only wait for work
 * @param frames the innermost first; a last line tells if some are left out
 */
public record FoldedStack(int count, List<String> threads, CodePlace place, boolean idle, List<String> frames) {}
