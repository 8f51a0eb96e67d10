package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.endpoints.OperationIds;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.requests.ApiOperation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The controllers that Spring MVC maps by URL alone: view controllers, the welcome page, and beans named after a path. */
final class UrlHandlerRouter extends SpringRouter {
    private static final String ANY_PATH = "/*";

    private volatile Map<String, List<ApiOperation>> byPattern = Map.of();
    private volatile @Nullable Object defaultHandler;

    UrlHandlerRouter(Scope webapp, Object mapping, String base) {
        super(webapp, mapping, base);
    }

    @Override
    List<ApiOperation> readOperations() {
        Map<String, List<ApiOperation>> index = new HashMap<>();
        Map<Object, Object> handlers = new HashMap<>((Map<?, ?>) Reflect.get(mapping, "getHandlerMap"));
        // Spring keeps the handlers of these two patterns apart. One of Boot's mappings is there only to answer 406.
        if (!Reflect.isA(mapping, "NotAcceptableHandlerMapping")) {
            Optional.ofNullable(Reflect.call(mapping, "getRootHandler")).ifPresent(root -> handlers.put("/", root));
        }
        Object fallback = Reflect.call(mapping, "getDefaultHandler");
        if (fallback != null) {
            handlers.put(ANY_PATH, fallback);
        }
        defaultHandler = fallback;
        handlers.forEach((key, handler) -> {
            String pattern = key.toString();
            if (!Reflect.isA(handler, "HttpRequestHandler")) {
                // A handler that is no singleton is known only by its bean's name.
                String tag = handler instanceof String bean ? bean : ApiAnnotations.defaultTag(handler.getClass());
                String name = UrlPaths.name(pattern.equals("/") ? "root" : pattern);
                index.put(
                        pattern,
                        List.of(ApiOperation.plain(
                                webapp,
                                ApiOperation.ANY_METHOD,
                                base + pattern,
                                OperationIds.of(null, name, List.of()),
                                tag)));
            }
        });
        byPattern = index;
        return index.values().stream().flatMap(List::stream).toList();
    }

    @Override
    List<ApiOperation> candidates(Object handler, @Nullable String pattern) {
        List<ApiOperation> exact = pattern == null ? null : byPattern.get(pattern);
        if (exact == null && handler == defaultHandler) {
            return byPattern.getOrDefault(ANY_PATH, List.of());
        }
        return exact != null || pattern == null
                ? requireNonNullElse(exact, List.of())
                : byPattern.getOrDefault(
                        pattern.endsWith("/") ? pattern.substring(0, pattern.length() - 1) : pattern, List.of());
    }
}
