package dev.catbell.listener.requests;

import dev.catbell.listener.host.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP method on one path of a webapp, whichever framework routes it. It holds text only.
 *
 * @param method {@link #ANY_METHOD} where the mapping names none
 * @param path the whole pattern, with context and servlet path
 * @param interceptorPrefix the prefix of the platform's or the library's interceptor that guards it; null if none does
 * @param documented whether a generator of API documents would show it
 */
public record ApiOperation(
        String webapp,
        String method,
        String path,
        String id,
        String summary,
        List<String> tags,
        @Nullable String interceptorPrefix,
        boolean documented) {
    public static final String ANY_METHOD = "ANY";

    /** An operation without annotations, which no interceptor guards and no document shows. */
    public static ApiOperation plain(Scope webapp, String method, String path, String id, String tag) {
        return new ApiOperation(webapp.name(), method, path, id, "", List.of(tag), null, false);
    }

    /** Whether both are one route. A record's own {@code equals} defines classes at its first call, in a request. */
    public boolean isSameRouteAs(ApiOperation other) {
        return path.equals(other.path) && method.equals(other.method) && id.equals(other.id);
    }

    /** Of operations that differ only in their method, the one that serves a request; null if none does. */
    public static @Nullable ApiOperation serving(List<ApiOperation> candidates, String requested) {
        ApiOperation fallback = null;
        for (ApiOperation operation : candidates) {
            if (operation.method().equals(requested)) {
                return operation;
            }
            if ((requested.equals("HEAD") && operation.method().equals("GET"))
                    || (fallback == null && operation.method().equals(ANY_METHOD))) {
                fallback = operation;
            }
        }
        return fallback;
    }
}
