package dev.catbell.listener.endpoints;

import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Servlets;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One of Spring MVC's handler mappings. It reports matches through interceptors that the listener adds to it. */
abstract class SpringRouter implements Router {
    private static final String MATCHED_PATTERN = "org.springframework.web.servlet.HandlerMapping.bestMatchingPattern";
    private static final String INTERCEPTORS = "adaptedInterceptors";
    private static final int NOT_FOUND = 404;

    final Scope webapp;
    final Object mapping;
    /** What precedes the mapping's patterns in a request's path. */
    final String base;

    private final List<Object> interceptors = new ArrayList<>();
    private final Method getAttribute =
            Reflect.method(Servlets.apiType("ServletRequest"), "getAttribute", String.class);
    private final Method getMethod = Reflect.method(Servlets.apiType("http.HttpServletRequest"), "getMethod");

    SpringRouter(Scope webapp, Object mapping, String base) {
        this.webapp = webapp;
        this.mapping = mapping;
        this.base = base;
    }

    /** The operations that a handler serves under the pattern that Spring matched. */
    abstract List<ApiOperation> candidates(Object handler, @Nullable String pattern);

    /** Whether an interceptor of the platform or of the library guards these operations. */
    boolean isGuarded() {
        return false;
    }

    @Override
    public final void attach(RouteObserver observer) {
        List<Object> all = Reflect.items(Reflect.field(mapping, INTERCEPTORS));
        all.add(0, interceptor(() -> true, operation -> {
            observer.matched(operation);
            return !isGuarded() && observer.refuses(operation);
        }));
        if (isGuarded()) {
            // Last, so that the application's own interceptor sends its own reply, and this one catches what it lets
            // by.
            all.add(interceptor(observer::mayRefuseCurrent, observer::refuses));
        }
        // The list is replaced and not edited, because requests are iterating over it.
        Reflect.setField(mapping, INTERCEPTORS, all);
    }

    @Override
    public final void detach() {
        List<Object> all = Reflect.items(Reflect.field(mapping, INTERCEPTORS));
        if (all.removeAll(interceptors)) {
            Reflect.setField(mapping, INTERCEPTORS, all);
        }
    }

    private Object interceptor(BooleanSupplier worthMatching, Predicate<ApiOperation> refuses) {
        Class<?> type = webapp.find("org.springframework.web.servlet.HandlerInterceptor")
                .orElseThrow();
        Object interceptor = Proxies.implement(type, (method, arguments) -> {
            // Only preHandle gives an answer.
            if (method.getReturnType() != boolean.class) {
                return null;
            }
            ApiOperation operation = worthMatching.getAsBoolean() ? match(arguments[0], arguments[2]) : null;
            if (operation == null || !refuses.test(operation)) {
                return true;
            }
            Reflect.call(arguments[1], "sendError", NOT_FOUND);
            return false;
        });
        interceptors.add(interceptor);
        return interceptor;
    }

    private @Nullable ApiOperation match(Object request, Object handler) {
        List<ApiOperation> candidates =
                candidates(handler, Objects.toString(Reflect.invoke(getAttribute, request, MATCHED_PATTERN), null));
        // A filter may have changed the method, so it is taken from the request that Spring sees.
        return candidates.isEmpty()
                ? null
                : ApiOperation.serving(candidates, String.valueOf(Reflect.invoke(getMethod, request)));
    }
}
