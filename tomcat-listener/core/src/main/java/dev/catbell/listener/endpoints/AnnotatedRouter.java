package dev.catbell.listener.endpoints;

import dev.catbell.common.endpoints.OperationIds;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.requests.ApiOperation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The handler methods of Spring MVC's annotated controllers. */
final class AnnotatedRouter extends SpringRouter {
    private static final List<String> TOOLING = List.of("org.springdoc.", "springfox.", "org.springframework.boot.");

    private final @Nullable String interceptorPrefix;
    private final Field methodOfHandler;
    private volatile Map<Method, Map<String, List<ApiOperation>>> byMethodAndPattern = Map.of();
    private volatile Set<String> documentPaths = Set.of();
    private int handlerCount;

    AnnotatedRouter(Scope webapp, Object mapping, String base, @Nullable String interceptorPrefix) {
        super(webapp, mapping, base);
        this.interceptorPrefix = interceptorPrefix;
        methodOfHandler = Reflect.declared(
                webapp.find("org.springframework.web.method.HandlerMethod").orElseThrow(), "method");
    }

    @Override
    List<ApiOperation> readOperations() {
        Map<Method, Map<String, List<ApiOperation>>> index = new HashMap<>();
        Set<String> documents = new TreeSet<>();
        List<ApiOperation> operations = new ArrayList<>();
        Map<?, ?> handlers = handlers();
        handlers.forEach((info, handler) -> {
            Method method = (Method) Reflect.get(handler, "getMethod");
            Class<?> controller = (Class<?>) Reflect.get(handler, "getBeanType");
            for (String pattern : patternsOf(info)) {
                if (!isTooling(controller)) {
                    List<ApiOperation> found = operations(info, method, controller, pattern);
                    operations.addAll(found);
                    index.computeIfAbsent(method, first -> new HashMap<>())
                            .computeIfAbsent(pattern, first -> new ArrayList<>())
                            .addAll(found);
                } else if (Set.of("openapiJson", "getDocumentation").contains(method.getName())
                        && !pattern.contains("{")) {
                    documents.add(base + pattern);
                }
            }
        });
        handlerCount = handlers.size();
        byMethodAndPattern = index;
        documentPaths = documents;
        return operations;
    }

    @Override
    public boolean hasChanged() {
        return handlers().size() != handlerCount;
    }

    /** Whether a class serves API documents, or Spring Boot's own pages, which are no part of the application's API. */
    static boolean isTooling(Class<?> type) {
        return TOOLING.stream().anyMatch(type.getName()::startsWith);
    }

    /** Where springdoc or Springfox serves its document. */
    Set<String> documentPaths() {
        return documentPaths;
    }

    @Override
    boolean isGuarded() {
        return interceptorPrefix != null;
    }

    @Override
    List<ApiOperation> candidates(Object handler, @Nullable String pattern) {
        Map<String, List<ApiOperation>> byPattern =
                methodOfHandler.getDeclaringClass().isInstance(handler)
                        ? byMethodAndPattern.get(Reflect.read(methodOfHandler, handler))
                        : null;
        if (byPattern == null) {
            return List.of();
        }
        List<ApiOperation> exact = byPattern.get(pattern);
        if (exact != null) {
            return exact;
        }
        // Older Spring reports the pattern with the slash or the extension that the request had added to it.
        String reported = String.valueOf(pattern);
        List<ApiOperation> closest = List.of();
        int longest = Integer.MIN_VALUE;
        for (Map.Entry<String, List<ApiOperation>> entry : byPattern.entrySet()) {
            int length = reported.startsWith(entry.getKey()) ? entry.getKey().length() : -1;
            if (length > longest) {
                longest = length;
                closest = entry.getValue();
            }
        }
        return closest;
    }

    private List<ApiOperation> operations(Object info, Method method, Class<?> controller, String pattern) {
        List<String> verbs = Reflect.texts(Reflect.get(info, "getMethodsCondition"), "getMethods");
        ApiAnnotations annotations = ApiAnnotations.of(webapp, method, controller);
        String id = OperationIds.of(annotations.id(), method.getName(), verbs);
        return (verbs.isEmpty() ? List.of(ApiOperation.ANY_METHOD) : verbs)
                .stream()
                        .map(verb -> new ApiOperation(
                                webapp.name(),
                                verb,
                                base + pattern,
                                id,
                                annotations.summary(),
                                annotations.tags(),
                                interceptorPrefix,
                                !annotations.hidden()))
                        .toList();
    }

    private Map<?, ?> handlers() {
        return (Map<?, ?>) Reflect.get(mapping, "getHandlerMethods");
    }

    /** Spring has had {@code getPatternValues} since 5.3. */
    private static List<String> patternsOf(Object info) {
        return Reflect.has(info, "getPatternValues")
                ? Reflect.texts(info, "getPatternValues")
                : Reflect.texts(Reflect.get(info, "getPatternsCondition"), "getPatterns");
    }
}
