package dev.catbell.listener.requests;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.requests.RequestStack;
import dev.catbell.api.requests.RequestsMXBean;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.common.requests.RouteChoice;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.Stacks;
import dev.catbell.listener.stacks.ThreadSample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Requests}: looks where the requests are that last, and keeps the slowest. */
public final class RequestRecorder implements RequestsMXBean, RequestObserver, Feature {
    /** From this on, a request is kept as a slow one. */
    public static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final long WORTH_A_LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final int MOST_LOOKS = 32;
    private static final CodePlace WITHOUT_THREAD = new CodePlace("", false, "waiting for an asynchronous result");

    private final ListenerSettings settings;
    private final RequestTracker tracker;
    private final Scopes scopes;
    private final Fuse fuse;
    private final SlowRequests slow = new SlowRequests(System::currentTimeMillis);
    private final SeenStacks stacks = new SeenStacks(Budget.REQUEST_STACKS.bytes());
    private volatile boolean recording;

    public RequestRecorder(ListenerSettings settings, RequestTracker tracker, Scopes scopes, Fuses fuses) {
        this.settings = settings;
        this.tracker = tracker;
        this.scopes = scopes;
        fuse = fuses.add("the recording of slow requests");
    }

    /** Looks where some of the requests are that may turn out slow. */
    public void lookAtLasting() {
        look(tracker.inFlight(), WORTH_A_LOOK_NANOS);
    }

    /** Gives a sample of each thread that serves a route at present. */
    public void readStacks(RouteChoice route, Consumer<ThreadSample> each) {
        if (!recording) {
            throw new IllegalStateException(
                    "Recording is off on this node, so it cannot tell which thread serves a route.");
        }
        Map<Thread, RequestContext> serving = new HashMap<>();
        inFlight().stream()
                .filter(request -> request.isOf(route))
                .forEach(request -> request.thread().ifPresent(thread -> serving.put(thread, request)));
        Stacks.readAny(serving.keySet(), (thread, sample) -> {
            if (isStillServed(requireNonNull(serving.get(thread)), thread)) {
                each.accept(sample);
            }
        });
    }

    @Override
    public List<RequestStack> getStacks() {
        return stacks.all();
    }

    @Override
    public boolean getRecording() {
        return recording;
    }

    @Override
    public int getInFlightCount() {
        return inFlight().size();
    }

    @Override
    public List<ServedRequest> getInFlight() {
        List<RequestContext> requests = inFlight();
        look(requests, 0);
        return requests.stream()
                .filter(tracker::isInFlight)
                .limit(MOST_LISTED)
                .map(request -> request.describe(false, presentPlace(request)))
                .toList();
    }

    @Override
    public List<ServedRequest> getSlowest() {
        return slow.slowestFirst();
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.addMasked(RequestsMXBean.class, this);
    }

    @Override
    public void configure() {
        recording = settings.flag("recording", true);
        tracker.setObserving(this, recording);
    }

    @Override
    public Fuse fuse() {
        return fuse;
    }

    @Override
    public void ended(RequestContext request, @Nullable Response response) {
        if (request.nanos() >= SLOW_NANOS && (response == null || !isEventStream(response))) {
            CodePlace unseen = request.asyncWait() == null ? null : WITHOUT_THREAD;
            slow.add(request.describe(
                    true, request.sightings().map(Sightings::longestPlace).orElse(unseen)));
        }
    }

    /** An empty list would pass for a quiet server. */
    private List<RequestContext> inFlight() {
        if (recording && !tracker.isOn()) {
            throw new IllegalStateException(tracker.blindSpots().get(0).describe());
        }
        return recording ? tracker.inFlight() : List.of();
    }

    private static @Nullable CodePlace presentPlace(RequestContext request) {
        return request.thread().isEmpty()
                ? WITHOUT_THREAD
                : request.sightings().map(seen -> seen.last().place()).orElse(null);
    }

    private void look(List<RequestContext> requests, long leastAge) {
        long now = System.nanoTime();
        Map<Thread, RequestContext> due = new HashMap<>();
        requests.stream()
                .filter(request ->
                        now - request.began() >= leastAge && request.thread().isPresent())
                .map(request -> Map.entry(
                        request, request.sightings().map(Sightings::nextLook).orElse(request.began()) - now))
                .filter(wait -> wait.getValue() <= 0)
                .sorted(Map.Entry.comparingByValue())
                .limit(MOST_LOOKS)
                .forEach(wait -> wait.getKey().thread().ifPresent(thread -> due.put(thread, wait.getKey())));
        if (due.isEmpty()) {
            return;
        }
        ApplicationClasses classes = ApplicationClasses.of(scopes);
        Stacks.readAny(due.keySet(), (thread, sample) -> {
            RequestContext request = requireNonNull(due.get(thread));
            if (isStillServed(request, thread)) {
                CodePlace place = sample.place(classes);
                request.seen(place, sample.awaitedPool());
                stacks.add(request.route().orElse(""), place, sample.stack(), classes);
            }
        });
    }

    /** The thread may have gone on to another request while its stack was read. */
    private boolean isStillServed(RequestContext request, Thread thread) {
        return tracker.isInFlight(request) && request.thread().equals(Optional.of(thread));
    }

    /** Such a reply is meant to last. */
    private static boolean isEventStream(Response response) {
        return requireNonNullElse(response.getContentType(), "").startsWith("text/event-stream");
    }
}
