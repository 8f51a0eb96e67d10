package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.changes.Change;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.requests.ApiOperation;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestObserver;
import dev.catbell.listener.requests.RequestTracker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.catalina.connector.Request;
import org.jspecify.annotations.Nullable;

/**
 * The listener's place in each webapp's routers. It finds out which operation a request is for, and refuses those that
 * changes have disabled. A refusal depends on nothing that can switch itself off.
 */
public final class RequestInterception implements RouteObserver, RequestObserver, Feature {
    private final ListenerSettings settings;
    private final RequestTracker requests;
    private final Scopes scopes;
    private final ServerLog log;
    private final Fuse fuse;
    private final TrafficStatistics traffic = new TrafficStatistics();
    private final CallCounter counter;
    private final Map<Scope, WebappApi> apis = new ConcurrentHashMap<>();

    /** The webapps that are stopping or have stopped, with when that ended, by {@link System#nanoTime}. */
    private final Map<WebappApi, OptionalLong> leaving = new ConcurrentHashMap<>();

    private volatile ChangedRestrictions restrictions = ChangedRestrictions.NONE;
    private volatile boolean closed;

    public RequestInterception(
            ListenerSettings settings, RequestTracker requests, Scopes scopes, Fuses fuses, ServerLog log) {
        this.settings = settings;
        this.requests = requests;
        this.scopes = scopes;
        this.log = log;
        fuse = fuses.add("the matching of requests to operations");
        counter = new CallCounter(traffic, fuses.add("the counting of calls"));
    }

    /** Without counting, requests are looked at only while something is restricted. */
    @Override
    public synchronized void configure() {
        traffic.setCounting(settings.flag("counting", true));
        observeIfNeeded();
    }

    @Override
    public void webappsChanged() {
        List<Scope> running = scopes.webapps();
        for (Scope webapp : List.copyOf(apis.keySet())) {
            WebappApi api = running.contains(webapp) ? null : apis.remove(webapp);
            if (api != null) {
                leaving.put(api, OptionalLong.empty());
            }
        }
        releaseLeaving();
    }

    @Override
    public synchronized void close() {
        traffic.setCounting(false);
        restrictions = ChangedRestrictions.NONE;
        closed = true;
        observeIfNeeded();
        List.copyOf(apis.keySet()).forEach(webapp -> release(apis.remove(webapp)));
        releaseLeaving();
    }

    /** Has every webapp's operations read anew. What is disabled stays so meanwhile. */
    public void readAgain() {
        apis.values().forEach(WebappApi::outdate);
    }

    /**
     * Takes the listener out of the webapps that have stopped. A disabled operation stays guarded until the last request
     * has left its webapp, which Tomcat waits for only a moment.
     */
    public synchronized void releaseLeaving() {
        for (WebappApi api : List.copyOf(leaving.keySet())) {
            boolean guarded = api.hasRestricted();
            if (!guarded || !api.isStopping()) {
                long stoppedAt = requireNonNull(leaving.get(api)).orElse(System.nanoTime());
                leaving.put(api, OptionalLong.of(stoppedAt));
                // The same context may start again, and then gets filters of the same names.
                log.guard("take the filters out of a webapp", api::removeFilters);
                if (!guarded || requests.inFlight().stream().noneMatch(request -> api.serves(request, stoppedAt))) {
                    leaving.remove(api);
                    release(api);
                }
            }
        }
    }

    @Override
    public Fuse fuse() {
        return fuse;
    }

    @Override
    public void passBegins(RequestContext context, Request request) {
        WebappApi api = apiOf(scopes.of(request.getContext()));
        if (api != null) {
            api.ensureRead();
        }
        if (context.isInFirstPass()) {
            context.setOperation(
                    api == null ? null : api.matchServlet(request.getServletPath(), request.getPathInfo()));
        }
    }

    @Override
    public void viewChosen(Object modelAndView) {
        try {
            RequestContext request = requests.current();
            if (request != null && Reflect.field(modelAndView, "view") instanceof String name) {
                request.setView(name);
            }
        } catch (Throwable thrown) {
            fuse.failed(thrown);
        }
    }

    @Override
    public void matched(ApiOperation operation, boolean onErrorPage) {
        RequestContext request = requests.current();
        if (request == null) {
            return;
        }
        if (restrictions.mayRefuse(operation)) {
            request.noteMatchedRestricted();
            // The application's own interceptor then refuses it, and the listener is not asked.
            if (operation.interceptorPrefix() != null
                    && !onErrorPage
                    && restrictions.refuses(operation, request.method())) {
                request.noteRefused();
            }
        }
        ApiOperation first = request.operation();
        if (first == null && !onErrorPage) {
            request.setOperation(operation);
        } else if (first == null || !first.isSameRouteAs(operation)) {
            counter.reached(operation);
        }
    }

    @Override
    public boolean mayRefuseCurrent() {
        RequestContext request = requests.current();
        return request == null ? !restrictions.isEmpty() : request.hasMatchedRestricted();
    }

    @Override
    public boolean refuses(ApiOperation operation, String method) {
        ChangedRestrictions now = restrictions;
        if (!now.mayRefuse(operation)) {
            return false;
        }
        RequestContext request = requests.current();
        if (request == null) {
            return now.refuses(operation, method);
        }
        // A call that began before its operation was disabled may deliver its result.
        ApiOperation first = request.operation();
        boolean resumed = !request.isInFirstPass() && first != null && first.isSameRouteAs(operation);
        boolean refused = !resumed && (now.refuses(operation, method) || now.refuses(operation, request.method()));
        if (refused) {
            request.noteRefused();
        }
        return refused;
    }

    @Override
    public boolean wantsMatches() {
        return !restrictions.isEmpty() || fuse.isOn();
    }

    @Override
    public boolean refusesUnmatched(List<ApiOperation> routersOperations, Throwable failure) {
        fuse.failed(failure);
        // By index, since an iterator takes memory.
        for (int index = 0; index < routersOperations.size(); index++) {
            if (restrictions.mayRefuse(routersOperations.get(index))) {
                RequestContext request = requests.current();
                if (request != null) {
                    request.noteRefused();
                }
                return true;
            }
        }
        return false;
    }

    /** The counts, with the requests that Tomcat has dropped. */
    TrafficStatistics traffic() {
        requests.endDropped();
        return traffic;
    }

    /** What the counts lack. */
    List<BlindSpot> blindSpots() {
        List<BlindSpot> spots = new ArrayList<>(traffic.blindSpots());
        spots.addAll(requests.blindSpots());
        fuse.blindSpot().ifPresent(spots::add);
        counter.fuse().blindSpot().ifPresent(spots::add);
        return spots;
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

    /** Called about once a second while anything is restricted. */
    synchronized void restrict(Collection<Change> inForce, Map<String, String> defaultPrefixes) {
        restrictions = restrictions.followedBy(inForce, defaultPrefixes);
        observeIfNeeded();
        apis.values().forEach(WebappApi::restrictionsChanged);
        releaseLeaving();
    }

    private void observeIfNeeded() {
        requests.setObserving(this, !closed && (traffic.since() != 0 || !restrictions.isEmpty()));
        requests.setObserving(counter, traffic.since() != 0);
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
            if (apis.remove(webapp, api)) {
                leaving.put(api, OptionalLong.empty());
                releaseLeaving();
            }
            return null;
        }
        return api;
    }

    private void release(@Nullable WebappApi api) {
        if (api != null) {
            log.guard("detach from a webapp's routes", api::close);
        }
    }
}
