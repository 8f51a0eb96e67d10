package dev.catbell.listener.host;

import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/** Looks at each pass of a request through the server, on the thread that serves it. It must not throw. */
@FunctionalInterface
public interface RequestObserver {
    /** Gives what is closed when the pass has ended, however it has; null if that is of no interest. */
    @Nullable
    Pass passBegins(Request request, Response response);

    /** One pass of a request, as an observer follows it. */
    @FunctionalInterface
    interface Pass extends AutoCloseable {
        @Override
        void close();
    }
}
