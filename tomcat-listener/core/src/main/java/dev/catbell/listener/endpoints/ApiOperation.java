package dev.catbell.listener.endpoints;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP method on one pattern of a Spring MVC webapp.
 *
 * @param interceptorPrefix the prefix of the interceptor that guards it; null if none does
 */
record ApiOperation(
        RouteKey route,
        String path,
        String id,
        String summary,
        List<String> tags,
        @Nullable String interceptorPrefix) {}
