package dev.catbell.api.requests;

import dev.catbell.api.threads.CodePlace;
import org.jspecify.annotations.Nullable;

/**
 * A request that is in flight or has ended.
 *
 * @param target the path, and the names in the query without their values
 * @param route the pattern that it matched, such as {@code GET /shop/carts/{id}}; empty if none is known
 * @param millis its age, or how long it took
 * @param thread empty while an asynchronous request has none
 * @param status 0 while it is in flight
 * @param place where it was last seen or, once it has ended, seen for longest; null if it never was
 */
public record ServedRequest(
        String method,
        String target,
        String route,
        long began,
        long millis,
        String thread,
        int status,
        @Nullable CodePlace place) {}
