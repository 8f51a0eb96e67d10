package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.requests.ApiOperation;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestObserver;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.tomcat.util.buf.MessageBytes;
import org.apache.tomcat.util.http.MimeHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Counts each request once, under the operation that it matched first, however it is forwarded, sent to an error page or
 * dispatched again afterwards.
 */
final class CallCounter implements RequestObserver {
    private static final int OK = 200;
    private static final int FIRST_ERROR = 400;
    private static final int FIRST_SERVER_ERROR = 500;

    private final TrafficStatistics traffic;
    private final Fuse fuse;

    CallCounter(TrafficStatistics traffic, Fuse fuse) {
        this.traffic = traffic;
        this.fuse = fuse;
    }

    @Override
    public Fuse fuse() {
        return fuse;
    }

    /** Notes that a call which is counted elsewhere went on to this operation. It never throws. */
    void reached(ApiOperation operation) {
        try {
            if (fuse.isOn()) {
                traffic.markReached(operation);
            }
        } catch (Throwable thrown) {
            fuse.failed(thrown);
        }
    }

    /** The time of an asynchronous request is that for which it held its first thread. */
    @Override
    public void passEnded(RequestContext context, Request request, Response response) {
        ApiOperation first = context.operation();
        if (first != null && context.isInFirstPass()) {
            traffic.addCall(first, System.nanoTime() - context.began());
        }
    }

    @Override
    public void ended(RequestContext context, @Nullable Response response) {
        ApiOperation first = context.operation();
        if (first != null && context.status() >= FIRST_ERROR) {
            // A refusal is no fault of the operation's, even where the error page turns it into a 401.
            if (!context.wasRefused() || context.status() >= FIRST_SERVER_ERROR) {
                traffic.addError(first);
            }
        } else if (response != null
                && context.status() == OK
                && context.method().equals("GET")) {
            String path = response.getRequest().getDecodedRequestURI();
            if ((first == null || first.path().endsWith("*") || first.path().endsWith("/")) && isFile(path)) {
                traffic.addFileReply(headers(path, response));
            } else if (first != null) {
                traffic.addOperationReply(headers(first.path(), response));
            }
        }
    }

    private static boolean isFile(String path) {
        return path.lastIndexOf('.') > path.lastIndexOf('/') && !path.endsWith(".jsp");
    }

    /** In one pass, since asking Tomcat for each header was a third of what counting cost. */
    private TrafficStatistics.Headers headers(String path, Response response) {
        Request request = response.getRequest();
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
