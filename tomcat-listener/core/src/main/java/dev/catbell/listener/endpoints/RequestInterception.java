package dev.catbell.listener.endpoints;

import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.host.RequestObserver.Pass;
import dev.catbell.listener.host.RequestObservers;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/**
 * The listener's place in the path of requests: an observer in front of all webapps, and each webapp's routers. It counts
 * calls, and refuses the operations that changes have disabled.
 */
public final class RequestInterception implements RouteObserver {
    private final RequestObservers observers;
    private final Scopes scopes;
    private final ServerLog log;
    private final TrafficStatistics traffic = new TrafficStatistics();
    private final Map<Scope, WebappApi> apis = new ConcurrentHashMap<>();

    /** How the routers, which see only a framework's wrappers, reach the request. It is emptied after each. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable TrackedRequest> current = new ThreadLocal<>();

    private volatile ChangedRestrictions restrictions = ChangedRestrictions.NONE;
    private volatile boolean closed;

    public RequestInterception(RequestObservers observers, Scopes scopes, ServerLog log) {
        this.observers = observers;
        this.scopes = scopes;
        this.log = log;
    }

    /** Begins, or takes a new setting. Without counting, requests are looked at only while something is restricted. */
    public synchronized void open(boolean counting) {
        traffic.setCounting(counting);
        observeIfNeeded();
    }

    /** Leaves nothing in the path of requests. */
    public synchronized void close() {
        traffic.setCounting(false);
        restrictions = ChangedRestrictions.NONE;
        closed = true;
        observeIfNeeded();
        forgetAll();
    }

    /** Has every webapp's operations read anew at its next request. */
    public void forgetAll() {
        List.copyOf(apis.keySet()).forEach(this::release);
    }

    /** Lets go of the webapps that have stopped. */
    public void forgetStopped() {
        List<Scope> running = scopes.webapps();
        apis.keySet().stream().filter(webapp -> !running.contains(webapp)).forEach(this::release);
    }

    @Override
    public void matched(ApiOperation operation) {
        TrackedRequest request = current.get();
        if (request != null) {
            request.matched(operation, restrictions.mayRefuse(operation));
        }
    }

    @Override
    public boolean mayRefuseCurrent() {
        TrackedRequest request = current.get();
        return request == null ? !restrictions.isEmpty() : request.hasMatchedRestricted();
    }

    @Override
    public boolean refuses(ApiOperation operation) {
        if (!restrictions.mayRefuse(operation)) {
            return false;
        }
        TrackedRequest request = current.get();
        return request == null
                ? restrictions.refuses(operation, operation.method())
                : request.mayBeRefused(operation) && restrictions.refuses(operation, request.method());
    }

    /** The route of the request that the calling thread serves, as in {@code GET /shop/{id}}, if one has matched. */
    public Optional<String> currentRoute() {
        return Optional.ofNullable(current.get()).flatMap(TrackedRequest::route);
    }

    /** Like {@link #currentRoute}, but any thread may ask it, and also later. */
    public Supplier<Optional<String>> followRoute() {
        TrackedRequest request = current.get();
        return request == null ? Optional::empty : request::route;
    }

    TrafficStatistics traffic() {
        return traffic;
    }

    /** The operations of every running webapp, with the lists and changes that govern them. */
    RestrictionSnapshot snapshot(ConfigValues config) {
        List<WebappApi.Contents> all = log.gather(
                "read a webapp's operations",
                scopes.webapps(),
                webapp -> Stream.ofNullable(apiOf(webapp))
                        .map(WebappApi::contents)
                        .toList());
        return new RestrictionSnapshot(all, config.snapshot(), restrictions);
    }

    synchronized void restrict(ChangedRestrictions changed) {
        restrictions = changed;
        observeIfNeeded();
        apis.values().forEach(WebappApi::restrictionsChanged);
    }

    private void observeIfNeeded() {
        if (!closed && (traffic.since() != 0 || !restrictions.isEmpty())) {
            observers.set(RequestObservers.Stage.ROUTES, this::passBegins);
        } else {
            observers.remove(RequestObservers.Stage.ROUTES);
        }
    }

    private @Nullable Pass passBegins(Request request, Response response) {
        try {
            WebappApi api = apiOf(scopes.of(request.getContext()));
            if (api == null) {
                return null;
            }
            api.ensureRead();
            TrackedRequest tracked = TrackedRequest.beginPass(request, response, traffic, api);
            current.set(tracked);
            return () -> {
                // Removing the entry would make the next request create a weak reference, and this one clear it.
                current.set(null);
                tracked.passEnded();
            };
        } catch (RuntimeException | LinkageError e) {
            log.warn("Could not follow a request: " + e);
            return null;
        }
    }

    /** Null for a webapp that is not running. */
    private @Nullable WebappApi apiOf(@Nullable Scope webapp) {
        WebappApi api = webapp == null ? null : apis.get(webapp);
        if (webapp == null || api != null) {
            return api;
        }
        api = apis.computeIfAbsent(
                webapp, first -> new WebappApi(webapp, this, operation -> restrictions.mayRefuse(operation)));
        if (closed || !scopes.webapps().contains(webapp)) {
            // It or the listener stopped at this very moment, and would never be let go of.
            release(webapp);
            return null;
        }
        return api;
    }

    private void release(Scope webapp) {
        WebappApi api = apis.remove(webapp);
        if (api != null) {
            log.guard("detach from the routes of " + webapp.name(), api::close);
        }
    }
}
