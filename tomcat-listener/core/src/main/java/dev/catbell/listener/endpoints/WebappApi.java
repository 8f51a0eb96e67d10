package dev.catbell.listener.endpoints;

import dev.catbell.common.endpoints.OperationIds;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.SpringContext;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.Wrapper;
import org.jspecify.annotations.Nullable;

/** The API of one running webapp. It is read once, and again when a servlet that starts late adds a Spring context. */
final class WebappApi {
    private static final List<String> TOOLING = List.of("org.springdoc.", "springfox.", "org.springframework.boot.");

    private final Scope webapp;
    private final List<SpringContext> contexts;
    private final List<ApiOperation> operations = new ArrayList<>();
    private final Set<String> enforcedPrefixes = new TreeSet<>();
    private final Set<String> errorExtensions = new TreeSet<>();
    private final Set<String> documentPaths = new LinkedHashSet<>();

    private WebappApi(Scope webapp, List<SpringContext> contexts) {
        this.webapp = webapp;
        this.contexts = contexts;
        Map<String, Object> rootBeans = new HashMap<>();
        contexts.stream().filter(spring -> spring.servlet().isEmpty()).forEach(root -> rootBeans.putAll(root.beans()));
        List<SpringContext> servlets =
                contexts.stream().filter(spring -> !spring.servlet().isEmpty()).toList();
        for (SpringContext servlet : servlets) {
            Map<String, Object> beans = servlet.beans();
            rootBeans.forEach(beans::putIfAbsent);
            read(servlet.servlet(), beans.values());
        }
        if (servlets.isEmpty()) {
            read(idleDispatcher(), rootBeans.values());
        }
        operations.sort(Comparator.comparing(ApiOperation::path)
                .thenComparing(operation -> operation.route().method()));
    }

    static WebappApi of(Scope webapp) {
        List<SpringContext> contexts = SpringContext.of(webapp);
        Cached cached = webapp.attachment(Cached.class, Cached::new);
        WebappApi api = cached.api;
        if (api == null || !api.contexts.equals(contexts)) {
            api = webapp.within(() -> new WebappApi(webapp, contexts));
            cached.api = api;
        }
        return api;
    }

    String webapp() {
        return webapp.name();
    }

    List<ApiOperation> operations() {
        return operations;
    }

    Set<String> enforcedPrefixes() {
        return enforcedPrefixes;
    }

    Set<String> errorExtensions() {
        return errorExtensions;
    }

    /** Where a document may be served, the likeliest first. */
    List<String> documentPaths() {
        Set<String> paths = new LinkedHashSet<>(documentPaths);
        for (String servlet : operations.stream()
                .map(operation -> operation.route().servlet())
                .distinct()
                .toList()) {
            Stream.of("/api-docs", "/v3/api-docs", "/v2/api-docs").forEach(usual -> paths.add(path(servlet, usual)));
        }
        return List.copyOf(paths);
    }

    private void read(String servlet, Collection<Object> beans) {
        List<String> prefixes = properties(beans, "EndpointRestrictionsInterceptor", "specificConfigPrefix");
        enforcedPrefixes.addAll(prefixes);
        errorExtensions.addAll(properties(beans, "RestExceptionResolver", "extensionName"));
        for (Object bean : beans) {
            if (Reflect.isA(bean, ".RequestMappingHandlerMapping")) {
                ((Map<?, ?>) Reflect.get(bean, "getHandlerMethods"))
                        .forEach((mapping, handler) ->
                                add(servlet, mapping, handler, prefixes.isEmpty() ? null : prefixes.get(0)));
            }
        }
    }

    private void add(String servlet, Object mapping, Object handler, @Nullable String prefix) {
        Method method = (Method) Reflect.get(handler, "getMethod");
        Class<?> controller = (Class<?>) Reflect.get(handler, "getBeanType");
        List<String> patterns = Reflect.texts(mapping, "getPatternValues");
        if (TOOLING.stream().anyMatch(controller.getName()::startsWith)) {
            if (Set.of("openapiJson", "getDocumentation").contains(method.getName())) {
                patterns.stream()
                        .filter(pattern -> !pattern.contains("{"))
                        .forEach(pattern -> documentPaths.add(path(servlet, pattern)));
            }
            return;
        }
        List<String> verbs = Reflect.texts(Reflect.get(mapping, "getMethodsCondition"), "getMethods");
        ApiAnnotations annotations = ApiAnnotations.of(webapp, method, controller);
        String id = OperationIds.of(annotations.id(), method.getName(), verbs);
        for (String pattern : patterns) {
            for (String verb : verbs.isEmpty() ? List.of(RouteKey.ANY) : verbs) {
                operations.add(new ApiOperation(
                        new RouteKey(webapp(), servlet, pattern, verb),
                        path(servlet, pattern),
                        id,
                        annotations.summary(),
                        annotations.tags(),
                        prefix));
            }
        }
    }

    private String path(String servlet, String pattern) {
        return RouteKey.path(webapp(), webapp.context().findChild(servlet), pattern);
    }

    /** Spring Boot's dispatcher uses the root context, and says so only after its first request. */
    private String idleDispatcher() {
        return Stream.of(webapp.context().findChildren())
                .filter(child -> child instanceof Wrapper servlet
                        && String.valueOf(servlet.getServletClass()).endsWith("DispatcherServlet"))
                .map(Container::getName)
                .findFirst()
                .orElse("");
    }

    private static List<String> properties(Collection<Object> beans, String classNameEnding, String property) {
        return beans.stream()
                .filter(bean -> Reflect.isA(bean, classNameEnding))
                .map(bean -> Objects.toString(Reflect.property(bean, property), ""))
                .filter(value -> !value.isBlank())
                .toList();
    }

    private static final class Cached {
        private volatile @Nullable WebappApi api;
    }
}
