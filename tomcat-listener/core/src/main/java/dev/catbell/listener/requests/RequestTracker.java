package dev.catbell.listener.requests;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.BlindSpot;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.EngineValve;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scopes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.catalina.Server;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/**
 * Opens and closes the record of each request, in one valve that is there only while something observes requests.
 * Nothing that it or an observer throws reaches the request.
 */
public final class RequestTracker implements Feature {
    private static final String NOTE = RequestContext.class.getName();
    private static final int BAD_REQUEST = 400;
    private static final int SERVER_ERROR = 500;
    private static final int BYTES_PER_WAITING = 250;
    private static final long SWEEP_GAP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Server server;
    private final Fuse fuse;
    private final InFlightRequests inFlight = new InFlightRequests();

    /** How the routers and log taps, which get no request of Tomcat's, reach the record. It is emptied after each pass. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable RequestContext> current = new ThreadLocal<>();

    /** Requests with a thread are bounded by the threads. Past this, asynchronous ones end here with their first pass. */
    private final int mostWaiting = Budget.REQUESTS.count(BYTES_PER_WAITING);

    private final AtomicInteger waiting = new AtomicInteger();
    private volatile RequestObserver[] observers = {};
    private volatile long lastSweep = System.nanoTime();
    private volatile boolean crowded;
    private @Nullable Runnable uninstall;
    private boolean closed;

    public RequestTracker(Server server, Fuses fuses) {
        this.server = server;
        fuse = fuses.add("the following of requests");
    }

    /** Adds or removes an observer. One that is removed still hears of the end of the passes under way. */
    public synchronized void setObserving(RequestObserver observer, boolean wanted) {
        Set<RequestObserver> all = new LinkedHashSet<>(List.of(observers));
        if (wanted && !closed) {
            all.add(observer);
        } else {
            all.remove(observer);
        }
        observers = all.toArray(new RequestObserver[0]);
        if (!all.isEmpty() && uninstall == null) {
            uninstall = EngineValve.install(server, TrackingValve::new);
        } else if (all.isEmpty() && uninstall != null) {
            uninstall.run();
            uninstall = null;
        }
    }

    /** The request that the calling thread serves; null if there is none, or it is not followed. */
    public @Nullable RequestContext current() {
        return current.get();
    }

    /** The requests in flight, oldest first. */
    public List<RequestContext> inFlight() {
        endDropped();
        return inFlight.stream()
                .sorted(Comparator.comparingLong(RequestContext::began))
                .toList();
    }

    /** Ends the requests that Tomcat has dropped, as failures. Call this before reading what observers have counted. */
    public void endDropped() {
        lastSweep = System.nanoTime();
        if (waiting.get() > 0) {
            inFlight.stream().forEach(context -> {
                AsyncWait wait = context.asyncWait();
                if (wait != null && context.thread().isEmpty() && wait.isOver()) {
                    end(context, observers, null, SERVER_ERROR, wait.lastAlive());
                }
            });
        }
    }

    /** The requests that were not followed, or not to their end. */
    public List<BlindSpot> blindSpots() {
        List<BlindSpot> spots = new ArrayList<>(fuse.blindSpot().stream().toList());
        if (crowded) {
            spots.add(new BlindSpot(
                    Scopes.TOMCAT,
                    "at most " + mostWaiting
                            + " asynchronous requests are followed to their end, and more have come."));
        }
        return spots;
    }

    boolean isOn() {
        return fuse.isOn();
    }

    boolean isInFlight(RequestContext context) {
        return inFlight.contains(context);
    }

    @Override
    public synchronized void close() {
        closed = true;
        List.of(observers).forEach(observer -> setObserving(observer, false));
        inFlight.clear();
    }

    /** Gives the record that this pass must close; null for a pass within another, and if it failed. */
    private @Nullable RequestContext beginPass(Request request, Response response, RequestObserver[] told) {
        RequestContext opened = null;
        try {
            if (!fuse.isOn()) {
                return null;
            }
            // A rewrite sends the request through the engine again, before its first pass has returned.
            RequestContext context = current.get();
            if (context == null) {
                context = request.getNote(NOTE) instanceof RequestContext resumed ? resumed : open(request, response);
                opened = context;
                context.beginPass();
                current.set(context);
            }
            context.setServer(Thread.currentThread(), request.getContext());
            for (RequestObserver observer : told) {
                try {
                    if (observer.fuse().isOn()) {
                        observer.passBegins(context, request);
                    }
                } catch (Throwable thrown) {
                    observer.fuse().failed(thrown);
                }
            }
        } catch (Throwable thrown) {
            fuse.failed(thrown);
        }
        return opened;
    }

    private RequestContext open(Request request, Response response) {
        RequestContext context = new RequestContext(
                requireNonNullElse(request.getMethod(), ""),
                requireNonNullElse(request.getDecodedRequestURI(), ""),
                request.getQueryString(),
                response.getStatus() == BAD_REQUEST);
        inFlight.add(context);
        return context;
    }

    private void endPass(
            RequestContext context, Request request, Response response, RequestObserver[] told, boolean returned) {
        try {
            for (RequestObserver observer : told) {
                try {
                    if (observer.fuse().isOn()) {
                        observer.passEnded(context, request, response);
                    }
                } catch (Throwable thrown) {
                    observer.fuse().failed(thrown);
                }
            }
            // Removing the entry would make the next request create a weak reference, and this one clear it.
            current.set(null);
            if (!request.isAsync() || !awaitCompletion(context, request, response)) {
                end(context, told, response, returned ? response.getStatus() : SERVER_ERROR, System.nanoTime());
            }
        } catch (Throwable thrown) {
            fuse.failed(thrown);
            forget(context);
        }
    }

    /** Tells whether the request is followed further. One that the application completes does not pass the valve again. */
    private boolean awaitCompletion(RequestContext context, Request request, Response response) {
        request.setNote(NOTE, context);
        AsyncWait wait = context.asyncWait();
        if (wait == null) {
            if (!inFlight.contains(context) || !hasRoomToWait()) {
                return false;
            }
            wait = new AsyncWait(request.getAsyncContextInternal());
            context.setAsyncWait(wait);
            waiting.incrementAndGet();
        }
        wait.listen(request.getAsyncContextInternal(), () -> {
            try {
                end(context, observers, response, response.getStatus(), System.nanoTime());
            } catch (Throwable thrown) {
                fuse.failed(thrown);
            }
        });
        context.setServer(null, null);
        return true;
    }

    private boolean hasRoomToWait() {
        if (waiting.get() >= mostWaiting && System.nanoTime() - lastSweep > SWEEP_GAP_NANOS) {
            endDropped();
        }
        crowded = waiting.get() >= mostWaiting;
        return !crowded;
    }

    private void end(RequestContext context, RequestObserver[] told, @Nullable Response response, int status, long at) {
        if (!forget(context)) {
            return;
        }
        context.end(status, at);
        for (RequestObserver observer : told) {
            try {
                if (observer.fuse().isOn()) {
                    observer.ended(context, response);
                }
            } catch (Throwable thrown) {
                observer.fuse().failed(thrown);
            }
        }
    }

    /** Tells whether the request was in flight. Of several callers, only one hears so. */
    private boolean forget(RequestContext context) {
        boolean wasInFlight = inFlight.remove(context);
        if (wasInFlight && context.asyncWait() != null) {
            waiting.decrementAndGet();
        }
        return wasInFlight;
    }

    /** All observers share it, because every frame on the stack makes the application's exceptions dearer. */
    private final class TrackingValve extends EngineValve {
        @Override
        public void invoke(Request request, Response response) {
            RequestObserver[] told = observers;
            RequestContext context = beginPass(request, response, told);
            boolean returned = false;
            try {
                getNext().invoke(request, response);
                returned = true;
            } catch (Exception e) {
                // A ServletException passes through undeclared, because its package varies.
                Reflect.<RuntimeException>rethrow(e);
            } finally {
                if (context != null) {
                    endPass(context, request, response, told, returned);
                }
            }
        }
    }
}
