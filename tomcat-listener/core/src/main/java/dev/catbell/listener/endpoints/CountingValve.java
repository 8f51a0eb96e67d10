package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.listener.host.EngineValve;
import dev.catbell.listener.host.Scope;
import java.util.concurrent.TimeUnit;
import org.apache.catalina.Context;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;

/** Counts each request under the pattern that Spring MVC matched, which Spring leaves in the request. */
final class CountingValve extends EngineValve {
    private static final String MATCHED_PATTERN = "org.springframework.web.servlet.HandlerMapping.bestMatchingPattern";
    private static final int OK = 200;
    private static final int FIRST_ERROR = 400;

    private final TrafficStatistics traffic;

    CountingValve(TrafficStatistics traffic) {
        this.traffic = traffic;
    }

    @Override
    public void invoke(Request request, Response response) {
        // An asynchronous request comes by a second time, with its result.
        boolean resumed = request.isAsyncDispatching();
        long began = System.nanoTime();
        passOn(request, response);
        try {
            count(request, response, resumed, System.nanoTime() - began);
        } catch (RuntimeException recycledMeanwhile) {
            // A request that goes uncounted is better than one that fails.
        }
    }

    private void count(Request request, Response response, boolean resumed, long nanos) {
        Context context = request.getContext();
        Wrapper servlet = request.getWrapper();
        if (context == null || servlet == null) {
            return;
        }
        boolean finished = resumed || !request.isAsync();
        boolean profiled =
                finished && response.getStatus() == OK && request.getMethod().equals("GET");
        String pattern = request.getAttribute(MATCHED_PATTERN) instanceof String matched ? matched : null;
        if (profiled && (pattern == null || pattern.endsWith("**")) && isFile(request.getDecodedRequestURI())) {
            traffic.addFileReply(headers(request.getDecodedRequestURI(), request, response));
            profiled = false;
        }
        RouteStatistics calls = pattern == null
                ? null
                : traffic.callsOf(
                        new RouteKey(Scope.nameOf(context.getPath()), servlet.getName(), pattern, request.getMethod()),
                        servlet);
        if (calls == null) {
            return;
        }
        if (!resumed) {
            calls.add(TimeUnit.NANOSECONDS.toMicros(nanos), System.currentTimeMillis());
        }
        if (finished && response.getStatus() >= FIRST_ERROR) {
            calls.addError();
        } else if (profiled) {
            traffic.addOperationReply(headers(calls.path(), request, response));
        }
    }

    private static boolean isFile(String path) {
        return path.lastIndexOf('.') > path.lastIndexOf('/') && !path.endsWith(".jsp");
    }

    private static TrafficStatistics.Headers headers(String path, Request request, Response response) {
        return new TrafficStatistics.Headers(
                path,
                requireNonNullElse(response.getHeader("Cache-Control"), ""),
                response.containsHeader("ETag") || response.containsHeader("Last-Modified"),
                request.getPrincipal() != null || request.getHeader("Authorization") != null);
    }
}
