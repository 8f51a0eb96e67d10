package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.listener.host.AsyncCompletion;
import dev.catbell.listener.host.Reflect;
import java.util.Optional;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.tomcat.util.buf.MessageBytes;
import org.apache.tomcat.util.http.MimeHeaders;
import org.jspecify.annotations.Nullable;

/**
 * One request on its way through the server. It is counted once, under the operation that it matched first, however it
 * is forwarded, sent to an error page or dispatched again afterwards.
 */
final class TrackedRequest {
    private static final String NOTE = TrackedRequest.class.getName();
    private static final int OK = 200;
    private static final int FIRST_ERROR = 400;

    private final Request request;
    private final Response response;
    private final TrafficStatistics traffic;
    private final long began = System.nanoTime();
    private final String method;
    private volatile @Nullable ApiOperation first;
    private boolean matchedRestricted;
    private boolean counted;
    private boolean finished;
    private boolean awaitsCompletion;

    private TrackedRequest(Request request, Response response, TrafficStatistics traffic) {
        this.request = request;
        this.response = response;
        this.traffic = traffic;
        method = request.getMethod();
    }

    /** A request passes the valve again when it is dispatched asynchronously, or when a rewrite gives it a new path. */
    static TrackedRequest beginPass(Request request, Response response, TrafficStatistics traffic, WebappApi api) {
        TrackedRequest earlier = request.getNote(NOTE) instanceof TrackedRequest known ? known : null;
        if (earlier != null && request.isAsyncDispatching()) {
            return earlier;
        }
        if (earlier != null) {
            earlier.counted = true;
            earlier.finished = true;
        }
        TrackedRequest tracked = new TrackedRequest(request, response, traffic);
        request.setNote(NOTE, tracked);
        tracked.first = api.matchServlet(request.getServletPath(), request.getPathInfo());
        return tracked;
    }

    String method() {
        return method;
    }

    Optional<String> route() {
        return Optional.ofNullable(first).map(operation -> method() + " " + operation.path());
    }

    void matched(ApiOperation operation, boolean restricted) {
        matchedRestricted |= restricted;
        if (first == null && !isOnErrorPage()) {
            first = operation;
        } else if (!operation.equals(first)) {
            traffic.markReached(operation);
        }
    }

    boolean hasMatchedRestricted() {
        return matchedRestricted;
    }

    /** An error page is never refused, nor is a call that began before its operation was disabled. */
    boolean mayBeRefused(ApiOperation operation) {
        return !isOnErrorPage() && !(counted && operation.equals(first));
    }

    /** Counts the request after its first pass, and its outcome once that is known. It never throws. */
    void passEnded() {
        try {
            ApiOperation matched = first;
            if (!counted && matched != null) {
                traffic.addCall(matched, System.nanoTime() - began);
            }
            counted = true;
            if (finished) {
                return;
            }
            if (!request.isAsync()) {
                finish();
            } else if (!awaitsCompletion && first != null) {
                awaitsCompletion = true;
                awaitCompletion(request.getAsyncContextInternal());
            }
        } catch (RuntimeException recycledMeanwhile) {
            // A request that goes uncounted is better than one that fails.
        }
    }

    private boolean isOnErrorPage() {
        return response.isError() && "ERROR".equals(Reflect.text(request, "getDispatcherType"));
    }

    /** A request that the application completes itself does not pass the valve again. */
    private void awaitCompletion(Object asyncContext) {
        AsyncCompletion.await(asyncContext, this::finish, () -> awaitsCompletion = false);
    }

    private void finish() {
        if (finished) {
            return;
        }
        finished = true;
        ApiOperation first = this.first;
        int status = response.getStatus();
        if (first != null && status >= FIRST_ERROR) {
            traffic.addError(first);
        } else if (status == OK && request.getMethod().equals("GET")) {
            if ((first == null || first.path().endsWith("*") || first.path().endsWith("/"))
                    && isFile(request.getDecodedRequestURI())) {
                traffic.addFileReply(headers(request.getDecodedRequestURI()));
            } else if (first != null) {
                traffic.addOperationReply(headers(first.path()));
            }
        }
    }

    private static boolean isFile(String path) {
        return path.lastIndexOf('.') > path.lastIndexOf('/') && !path.endsWith(".jsp");
    }

    /** In one pass, since asking Tomcat for each header was a third of what counting cost. */
    private TrafficStatistics.Headers headers(String path) {
        MimeHeaders sent = response.getCoyoteResponse().getMimeHeaders();
        String cacheControl = null;
        boolean validator = false;
        for (int index = 0; index < sent.size(); index++) {
            MessageBytes name = sent.getName(index);
            if (cacheControl == null && name.equalsIgnoreCase("Cache-Control")) {
                cacheControl = traffic.cacheControls().of(sent.getValue(index));
            } else if (!validator) {
                validator = name.equalsIgnoreCase("ETag") || name.equalsIgnoreCase("Last-Modified");
            }
        }
        return new TrafficStatistics.Headers(
                path,
                requireNonNullElse(cacheControl, ""),
                validator,
                request.getPrincipal() != null || request.getHeader("Authorization") != null);
    }
}
