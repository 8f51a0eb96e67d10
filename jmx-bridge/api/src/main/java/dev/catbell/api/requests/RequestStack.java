package dev.catbell.api.requests;

import dev.catbell.api.threads.CodePlace;
import java.util.List;

/**
 * A stack with which a lasting request was seen. One is kept for each route and place, so it may be another request's.
 *
 * @param route empty if none is known
 * @param frames the innermost first; beyond the first few, only the application's own
 */
public record RequestStack(String route, CodePlace place, List<String> frames) {}
