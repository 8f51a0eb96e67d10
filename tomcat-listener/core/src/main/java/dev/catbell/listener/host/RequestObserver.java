package dev.catbell.listener.host;

import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/** Looks at each pass of a request through the server, on the thread that serves it. It must not throw. */
@FunctionalInterface
public interface RequestObserver {
    /** Gives what runs when the pass has ended, however it has; null if that is of no interest. */
    @Nullable
    Runnable passBegins(Request request, Response response);
}
