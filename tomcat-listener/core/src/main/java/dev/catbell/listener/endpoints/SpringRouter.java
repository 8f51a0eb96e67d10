package dev.catbell.listener.endpoints;

import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.ServletCalls;
import dev.catbell.listener.requests.ApiOperation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of Spring MVC's handler mappings. It reports matches through interceptors that the listener adds to it. */
abstract class SpringRouter implements Router {
    private static final String MATCHED_PATTERN = "org.springframework.web.servlet.HandlerMapping.bestMatchingPattern";
    private static final String INTERCEPTORS = "adaptedInterceptors";

    final Scope webapp;
    final Object mapping;
    /** What precedes the mapping's patterns in a request's path. */
    final String base;

    private final List<Object> interceptors = new ArrayList<>();
    private volatile List<ApiOperation> operations = List.of();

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

    /** Reads the operations, and indexes them for {@link #candidates}. */
    abstract List<ApiOperation> readOperations();

    @Override
    public final List<ApiOperation> read() {
        operations = readOperations();
        return operations;
    }

    @Override
    public final void attach(RouteObserver observer) {
        List<Object> all = Reflect.items(Reflect.field(mapping, INTERCEPTORS));
        all.add(0, interceptor(observer, true));
        if (isGuarded()) {
            // Last, so that the application's own interceptor sends its own reply, and this one catches what it lets
            // by.
            all.add(interceptor(observer, false));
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

    private Object interceptor(RouteObserver observer, boolean first) {
        Class<?> type = webapp.find("org.springframework.web.servlet.HandlerInterceptor")
                .orElseThrow();
        Object interceptor = Proxies.implement(type, (method, arguments) -> {
            // Only preHandle gives an answer.
            if (method.getReturnType() != boolean.class) {
                if (first
                        && arguments.length == 4
                        && arguments[3] != null
                        && method.getName().equals("postHandle")) {
                    observer.viewChosen(arguments[3]);
                }
                return null;
            }
            boolean refused = refuses(observer, first, arguments[0], arguments[2]);
            if (refused) {
                ServletCalls.sendNotFound(arguments[1]);
            }
            return !refused;
        });
        interceptors.add(interceptor);
        return interceptor;
    }

    private boolean refuses(RouteObserver observer, boolean first, Object request, Object handler) {
        try {
            if (!(first ? observer.wantsMatches() : observer.mayRefuseCurrent())) {
                return false;
            }
            List<ApiOperation> candidates = candidates(handler, ServletCalls.attribute(request, MATCHED_PATTERN));
            // A filter may have changed the method, so it is taken from the request that Spring sees.
            String method = ServletCalls.method(request);
            ApiOperation operation = ApiOperation.serving(candidates, method);
            if (operation == null) {
                return false;
            }
            boolean onErrorPage = ServletCalls.dispatcherType(request).equals("ERROR");
            if (first) {
                observer.matched(operation, onErrorPage);
            }
            return !onErrorPage && !(first && isGuarded()) && observer.refuses(operation, method);
        } catch (Throwable thrown) {
            return observer.refusesUnmatched(operations, thrown);
        }
    }
}
