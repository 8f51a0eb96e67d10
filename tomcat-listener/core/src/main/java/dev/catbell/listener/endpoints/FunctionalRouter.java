package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.endpoints.OperationIds;
import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.requests.ApiOperation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The routes of Spring MVC's {@code RouterFunction} beans. */
final class FunctionalRouter extends SpringRouter {
    private static final String PACKAGE = "org.springframework.web.servlet.function.";

    private volatile Map<String, List<ApiOperation>> byPattern = Map.of();
    private final List<String> unlisted = new ArrayList<>();

    FunctionalRouter(Scope webapp, Object mapping, String base) {
        super(webapp, mapping, base);
    }

    @Override
    List<ApiOperation> readOperations() {
        unlisted.clear();
        Set<RouteConditions.Condition> routes = new LinkedHashSet<>();
        Object function = Reflect.call(mapping, "getRouterFunction");
        if (function != null) {
            Reflect.call(function, "accept", visitor(routes));
        }
        Map<String, List<ApiOperation>> index = new HashMap<>();
        for (RouteConditions.Condition route : routes) {
            String pattern = route.pattern().isEmpty() ? "/**" : route.pattern();
            String id = OperationIds.of(
                    null,
                    UrlPaths.name(pattern),
                    route.method().equals(ApiOperation.ANY_METHOD) ? List.of() : List.of(route.method()));
            index.computeIfAbsent(route.pattern(), first -> new ArrayList<>())
                    .add(ApiOperation.plain(webapp, route.method(), base + pattern, id, "functional-routes"));
        }
        byPattern = index;
        return index.values().stream().flatMap(List::stream).toList();
    }

    @Override
    public List<String> unlisted() {
        return List.copyOf(unlisted);
    }

    @Override
    List<ApiOperation> candidates(Object handler, @Nullable String pattern) {
        return byPattern.getOrDefault(requireNonNullElse(pattern, ""), List.of());
    }

    private Object visitor(Set<RouteConditions.Condition> routes) {
        RouteConditions conditions = new RouteConditions(
                webapp, webapp.find(PACKAGE + "RequestPredicates$Visitor").orElseThrow());
        Deque<List<RouteConditions.Condition>> nests = new ArrayDeque<>(List.of(RouteConditions.ALWAYS));
        return Proxies.implement(
                webapp.find(PACKAGE + "RouterFunctions$Visitor").orElseThrow(), (method, arguments) -> {
                    switch (method.getName()) {
                        case "startNested" -> nests.push(conditions.both(nests.element(), conditions.of(arguments[0])));
                        case "endNested" -> nests.pop();
                        case "route" -> routes.addAll(conditions.both(nests.element(), conditions.of(arguments[0])));
                        case "unknown" ->
                            unlisted.add(
                                    "one of its RouterFunctions is hand-written code, which does not tell its routes.");
                        default -> {}
                    }
                    return null;
                });
    }
}
