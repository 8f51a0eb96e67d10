package dev.catbell.api.node;

/**
 * Why a webapp, or one of its load-on-startup servlets, failed to start. Secrets are masked.
 *
 * @param webapp the context path
 * @param rootCause the innermost exception, in one line
 * @param trace the whole stack trace
 */
public record WebappFailure(String webapp, String rootCause, String trace) {}
