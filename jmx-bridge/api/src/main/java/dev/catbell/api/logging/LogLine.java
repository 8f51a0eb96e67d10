package dev.catbell.api.logging;

/**
 * One logged event, with secrets masked.
 *
 * @param sequence rises by one with each line that the node collects
 * @param trace the stack trace; empty without one
 */
public record LogLine(
        long sequence, long time, String level, String logger, String thread, String message, String trace) {}
