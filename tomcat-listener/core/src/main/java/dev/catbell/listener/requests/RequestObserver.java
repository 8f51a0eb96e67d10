package dev.catbell.listener.requests;

import dev.catbell.listener.host.Fuse;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/**
 * Follows requests. A request passes the valve once, and again for each asynchronous dispatch. Whatever these methods
 * throw goes to the fuse, and while that is blown they are not called.
 */
public interface RequestObserver {
    Fuse fuse();

    /** Runs on the serving thread, before the application. It runs again within the pass if a rewrite gives a new path. */
    default void passBegins(RequestContext context, Request request) {}

    /** Runs on the serving thread, however the pass has ended. */
    default void passEnded(RequestContext context, Request request, Response response) {}

    /**
     * Runs once, on any thread, when Tomcat has finished the request.
     *
     * @param response null if Tomcat dropped the request without telling anybody, and has reused its objects since
     */
    default void ended(RequestContext context, @Nullable Response response) {}
}
