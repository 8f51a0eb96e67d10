package dev.catbell.listener.endpoints;

import dev.catbell.common.CatbellException;
import dev.catbell.listener.requests.ApiOperation;
import java.util.regex.Pattern;

/**
 * The key of an endpoint change: {@code PREFIX/ID}, or {@code PREFIX/METHOD /path} for one route. An id may stand for
 * several routes, and goes onto the prefix's list. A route is refused by the listener alone.
 *
 * @param id not trimmed, so that an entry with a stray space can be taken off the list
 */
record EndpointKey(String prefix, String id) {
    private static final Pattern ROUTE = Pattern.compile("[A-Z]+ /.*");

    static EndpointKey parse(String key) {
        int slash = key.indexOf('/');
        EndpointKey parsed = new EndpointKey(key.substring(0, Math.max(0, slash)), key.substring(slash + 1));
        if (parsed.prefix().isEmpty()
                || parsed.id().isEmpty()
                || parsed.prefix().contains(",")
                || (parsed.id().contains(",") && !parsed.isRoute())) {
            throw new CatbellException("'" + key
                    + "' names no operation. Write PREFIX/OPERATION_ID, without a comma, or PREFIX/METHOD /path.");
        }
        return parsed;
    }

    boolean isRoute() {
        return ROUTE.matcher(id).matches();
    }

    /** The method of a route. */
    String method() {
        return id.substring(0, id.indexOf(' '));
    }

    /** The path of a route. */
    String path() {
        return id.substring(id.indexOf(' ') + 1);
    }

    /** Whether this names an operation, whose list is that of this prefix, or one HTTP method of it. */
    boolean names(ApiOperation operation) {
        return isRoute()
                ? path().equals(operation.path())
                        && (method().equals(operation.method())
                                || operation.method().equals(ApiOperation.ANY_METHOD))
                : id.equals(operation.id());
    }

    String text() {
        return prefix + "/" + id;
    }
}
