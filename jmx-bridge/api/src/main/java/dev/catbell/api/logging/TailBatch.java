package dev.catbell.api.logging;

import java.util.List;

/**
 * Lines in the order they were logged.
 *
 * @param last where the next read continues
 * @param dropped how many lines after the requested one had already left the node's buffer
 */
public record TailBatch(List<LogLine> lines, long last, long dropped) {}
