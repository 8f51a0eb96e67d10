package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.BlindSpot;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.ServletCalls;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.host.Survey;
import dev.catbell.listener.requests.ApiOperation;
import dev.catbell.listener.requests.RequestContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Wrapper;
import org.jspecify.annotations.Nullable;

/**
 * The operations of one running webapp, and the routers that report on them. They are read at the first request or
 * question, so that they cost the start nothing, and again when a servlet that starts late brings more.
 */
final class WebappApi {
    private final Scope webapp;
    private final RouteObserver observer;
    private final Predicate<ApiOperation> restricted;
    private final ServletRouter servlets;
    private final FrontGuard front;
    private final IdentityHashMap<Object, Router> routers = new IdentityHashMap<>();
    private volatile @Nullable Contents contents;
    private volatile List<Wrapper> lateServlets = List.of();
    private volatile boolean outdated;
    private volatile boolean filtersRemoved;
    private volatile boolean closed;

    /**
     * What was read at one time.
     *
     * @param frameworks null if they could not be read
     * @param filters null if they could not be read
     * @param documentPaths where a generator of API documents is known to serve one
     */
    record Contents(
            Scope webapp,
            List<ApiOperation> operations,
            List<BlindSpot> blindSpots,
            @Nullable Frameworks frameworks,
            @Nullable FrontFilters filters,
            List<String> documentPaths) {
        Set<String> enforcedPrefixes() {
            return frameworks == null ? Set.of() : frameworks.enforcedPrefixes;
        }

        Set<String> errorExtensions() {
            return frameworks == null ? Set.of() : frameworks.errorExtensions;
        }
    }

    /** {@code restricted} tells whether a change may refuse calls of an operation. */
    WebappApi(Scope webapp, RouteObserver observer, Predicate<ApiOperation> restricted) {
        this.webapp = webapp;
        this.observer = observer;
        this.restricted = restricted;
        ServletCalls.prepare();
        servlets = new ServletRouter(webapp, this::ensureRead);
        servlets.attach(observer);
        front = new FrontGuard(webapp.context(), observer);
    }

    /** The operations as they are now, including routes that the application has added since the last reading. */
    synchronized Contents contents() {
        ensureRead();
        if (!closed && webapp.within(() -> routers.values().stream().anyMatch(Router::hasChanged))) {
            read();
        }
        return requireNonNull(contents);
    }

    /** Reads the operations unless they are known. This is cheap enough for each request. */
    void ensureRead() {
        if (isStale()) {
            synchronized (this) {
                if (isStale()) {
                    read();
                }
            }
        }
    }

    /** See {@link ServletRouter#match}. */
    @Nullable
    ApiOperation matchServlet(@Nullable String servletPath, @Nullable String pathInfo) {
        return servlets.match(servletPath, pathInfo);
    }

    /** Follows a change of what is restricted. */
    synchronized void restrictionsChanged() {
        webapp.run(() -> mapFilters(!lateServlets.isEmpty()));
        Contents known = contents;
        if (known != null) {
            guardInFront(known.operations(), known.filters());
        }
    }

    /** Has the operations read anew, since beans may have come that the routers did not know. */
    synchronized void outdate() {
        outdated = true;
    }

    boolean hasRestricted() {
        Contents known = contents;
        return known != null && known.operations().stream().anyMatch(restricted);
    }

    boolean isStopping() {
        LifecycleState state = webapp.context().getState();
        return state == LifecycleState.STOPPING_PREP || state == LifecycleState.STOPPING;
    }

    /** Whether a request that began before a time, by {@link System#nanoTime}, is still inside the webapp. */
    boolean serves(RequestContext request, long beganBefore) {
        return request.began() - beganBefore < 0 && request.isServedIn(webapp.context());
    }

    /** Takes the filters out for good. A request that has one in its chain already still passes it. */
    synchronized void removeFilters() {
        filtersRemoved = true;
        webapp.run(servlets::detach);
    }

    /** Takes the listener's interceptors and its filter out of the webapp. */
    synchronized void close() {
        closed = true;
        removeFilters();
        front.guard(List.of());
        webapp.run(() -> routers.values().forEach(Router::detach));
    }

    private void mapFilters(boolean frameworkToCome) {
        if (!filtersRemoved) {
            servlets.mapFilter(restricted, frameworkToCome);
        }
    }

    private void guardInFront(List<ApiOperation> operations, @Nullable FrontFilters filters) {
        if (!closed && filters != null) {
            front.guard(operations.stream()
                    .filter(restricted)
                    .filter(filters::answer)
                    .toList());
        }
    }

    private boolean isStale() {
        for (Wrapper servlet : lateServlets) {
            if (Servlets.initialised(servlet).isPresent()) {
                return true;
            }
        }
        return contents == null || outdated;
    }

    private void read() {
        webapp.run(() -> {
            Survey<ApiOperation> survey = new Survey<>();
            List<Wrapper> late = new ArrayList<>();
            AtomicReference<@Nullable Frameworks> frameworks = new AtomicReference<>();
            survey.attempt(webapp.name(), "its servlets", () -> {
                // Listed first, so that one which starts during this reading causes another.
                Servlets.of(webapp.context()).stream()
                        .filter(servlet -> Frameworks.routesItself(webapp, servlet)
                                && Servlets.initialised(servlet).isEmpty())
                        .forEach(late::add);
                collect(servlets, survey);
            });
            survey.attempt(webapp.name(), "its web framework", () -> frameworks.set(readFrameworks(survey)));
            survey.attempt(webapp.name(), "its filters", () -> mapFilters(!late.isEmpty()));
            List<ApiOperation> operations = new ArrayList<>(survey.items());
            operations.sort(Comparator.comparing(ApiOperation::path).thenComparing(ApiOperation::method));
            AtomicReference<@Nullable FrontFilters> filters = new AtomicReference<>();
            survey.attempt(webapp.name(), "the filters in front of its operations", () -> {
                FrontFilters found = new FrontFilters(webapp, List.copyOf(operations));
                guardInFront(operations, found);
                filters.set(found);
            });
            List<String> documentPaths = routers.values().stream()
                    .flatMap(router -> router instanceof AnnotatedRouter annotated
                            ? annotated.documentPaths().stream()
                            : Stream.empty())
                    .toList();
            // Set last, since a request that finds these current goes ahead without waiting for the routers.
            lateServlets = late;
            outdated = false;
            contents = new Contents(
                    webapp,
                    List.copyOf(operations),
                    survey.blindSpots(),
                    frameworks.get(),
                    filters.get(),
                    documentPaths);
        });
    }

    private Frameworks readFrameworks(Survey<ApiOperation> survey) {
        Frameworks frameworks = new Frameworks(webapp);
        frameworks.unknownServlets.forEach(name -> survey.cannotTell(
                webapp.name(),
                "its servlet " + name + " has not started, so its operations are not known. Send it a request."));
        frameworks.unknownMappings.forEach(type ->
                survey.cannotTell(webapp.name(), "the routes of its handler mapping " + type + " are not listed."));
        frameworks.routers.forEach((owner, factory) -> survey.attempt(
                webapp.name(), "the routes of its " + owner.getClass().getSimpleName(), () -> {
                    Router known = routers.get(owner);
                    boolean anew = known == null || (outdated && known instanceof SpringRouter);
                    Router router = anew ? factory.get() : requireNonNull(known);
                    collect(router, survey);
                    if (anew && !closed) {
                        // The old one goes last, so that no request passes between the two.
                        router.attach(observer);
                        Optional.ofNullable(routers.put(owner, router)).ifPresent(Router::detach);
                    }
                }));
        return frameworks;
    }

    private void collect(Router router, Survey<ApiOperation> survey) {
        router.read().forEach(survey::add);
        router.unlisted().forEach(reason -> survey.cannotTell(webapp.name(), reason));
    }
}
