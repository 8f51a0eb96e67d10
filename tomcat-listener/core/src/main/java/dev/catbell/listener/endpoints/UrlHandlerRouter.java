package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.endpoints.OperationIds;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.requests.ApiOperation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The controllers that Spring MVC maps by URL alone, as {@code SimpleUrlHandlerMapping} and bean names do. */
final class UrlHandlerRouter extends SpringRouter {
    private volatile Map<String, List<ApiOperation>> byPattern = Map.of();

    UrlHandlerRouter(Scope webapp, Object mapping, String base) {
        super(webapp, mapping, base);
    }

    @Override
    List<ApiOperation> readOperations() {
        Map<String, List<ApiOperation>> index = new HashMap<>();
        ((Map<?, ?>) Reflect.get(mapping, "getHandlerMap")).forEach((key, handler) -> {
            String pattern = key.toString();
            if (!Reflect.isA(handler, "HttpRequestHandler")) {
                // A handler that is no singleton is known only by its bean's name.
                String tag = handler instanceof String bean ? bean : ApiAnnotations.defaultTag(handler.getClass());
                index.put(
                        pattern,
                        List.of(ApiOperation.plain(
                                webapp,
                                ApiOperation.ANY_METHOD,
                                base + pattern,
                                OperationIds.of(null, UrlPaths.name(pattern), List.of()),
                                tag)));
            }
        });
        byPattern = index;
        return index.values().stream().flatMap(List::stream).toList();
    }

    @Override
    List<ApiOperation> candidates(Object handler, @Nullable String pattern) {
        List<ApiOperation> exact = pattern == null ? null : byPattern.get(pattern);
        return exact != null || pattern == null
                ? requireNonNullElse(exact, List.of())
                : byPattern.getOrDefault(
                        pattern.endsWith("/") ? pattern.substring(0, pattern.length() - 1) : pattern, List.of());
    }
}
