package dev.catbell.api.exceptions;

/**
 * One recent member of a group.
 *
 * @param message the root cause's message, or else the logged one
 * @param logged the logged message; empty if the exception was not logged
 * @param trace the stack trace, shortened and with the root cause first; empty without an exception
 */
public record ExceptionSample(long time, String thread, String message, String logged, String trace) {}
