package dev.catbell.listener.endpoints;

import dev.catbell.listener.requests.ApiOperation;
import java.util.List;

/** One thing in a webapp that routes requests to operations: Tomcat's servlet mappings, or an instance of a framework. */
interface Router {
    /** Reads the operations as they are now. Requests are matched against the latest reading. */
    List<ApiOperation> read();

    /** Whether routes have come or gone since the last {@link #read}. */
    default boolean hasChanged() {
        return false;
    }

    /** What the last {@link #read} could not list, each worded to follow a colon. */
    default List<String> unlisted() {
        return List.of();
    }

    /** Has the router report each match, so that its own routing decides which operation a request is for. */
    void attach(RouteObserver observer);

    void detach();
}
