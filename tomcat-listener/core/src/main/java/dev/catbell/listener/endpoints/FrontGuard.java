package dev.catbell.listener.endpoints;

import dev.catbell.listener.host.EngineValve;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.requests.ApiOperation;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/**
 * Refuses, in front of a webapp's filters, the disabled operations that one of those would answer itself. It is there
 * only while there is such an operation, and only for those with one fixed path, which needs no matcher.
 */
final class FrontGuard {
    private static final int NOT_FOUND = 404;

    private final Context context;
    private final RouteObserver observer;
    private volatile Map<String, List<ApiOperation>> byPath = Map.of();
    private @Nullable Runnable uninstall;

    FrontGuard(Context context, RouteObserver observer) {
        this.context = context;
        this.observer = observer;
    }

    /** Guards these operations, and no others. */
    synchronized void guard(List<ApiOperation> operations) {
        byPath = operations.stream().collect(Collectors.groupingBy(ApiOperation::path));
        if (!operations.isEmpty() && uninstall == null) {
            uninstall = new GuardValve().installIn(context);
        } else if (operations.isEmpty() && uninstall != null) {
            uninstall.run();
            uninstall = null;
        }
    }

    private boolean refuses(Request request) {
        List<ApiOperation> candidates = byPath.get(request.getDecodedRequestURI());
        if (candidates == null) {
            return false;
        }
        try {
            String method = request.getMethod();
            for (int index = 0; index < candidates.size(); index++) {
                ApiOperation operation = candidates.get(index);
                boolean serves = operation.method().equals(ApiOperation.ANY_METHOD)
                        || operation.method().equals(method)
                        || (method.equals("HEAD") && operation.method().equals("GET"));
                if (serves && observer.refuses(operation, method)) {
                    observer.matched(operation, false);
                    return true;
                }
            }
            return false;
        } catch (Throwable thrown) {
            return observer.refusesUnmatched(candidates, thrown);
        }
    }

    private final class GuardValve extends EngineValve {
        @Override
        public void invoke(Request request, Response response) {
            if (refuses(request)) {
                // Without the error page, which would pass the same filters, and be sent on to the login.
                response.setStatus(NOT_FOUND);
                return;
            }
            try {
                getNext().invoke(request, response);
            } catch (Exception e) {
                // A ServletException passes through undeclared, because its package varies.
                Reflect.<RuntimeException>rethrow(e);
            }
        }
    }
}
