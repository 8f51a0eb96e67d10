package dev.catbell.api.threads;

/**
 * A thread that uses the processor.
 *
 * @param percent of one core
 */
public record BusyThread(String thread, int percent, CodePlace place) {}
