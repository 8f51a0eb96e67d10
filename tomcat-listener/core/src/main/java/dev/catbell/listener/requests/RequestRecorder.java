package dev.catbell.listener.requests;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.requests.RequestsMXBean;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.listener.endpoints.RequestInterception;
import dev.catbell.listener.host.AsyncCompletion;
import dev.catbell.listener.host.RequestObserver.Pass;
import dev.catbell.listener.host.RequestObservers;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.profile.ApplicationClasses;
import dev.catbell.listener.threads.ThreadSample;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;

/** {@code catbell:type=Requests}: notes each request, and looks at those that last. */
public final class RequestRecorder implements RequestsMXBean {

    private static final String NOTE = RunningRequest.class.getName();
    private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long WORTH_A_LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final int MOST_LOOKS = 32;

    /** Requests with a thread are bounded by the threads. Past this, asynchronous ones are no longer followed. */
    private static final int MOST_FOLLOWED = 10_000;

    private final RequestObservers observers;
    private final Scopes scopes;
    private final RequestInterception routes;
    private final RunningRequests running = new RunningRequests();
    private final SlowRequests slow = new SlowRequests(System::currentTimeMillis);
    private volatile boolean recording;

    public RequestRecorder(RequestObservers observers, Scopes scopes, RequestInterception routes) {
        this.observers = observers;
        this.scopes = scopes;
        this.routes = routes;
    }

    /** Begins or ends the recording. */
    public synchronized void setRecording(boolean wanted) {
        recording = wanted;
        if (wanted) {
            observers.set(RequestObservers.Stage.RUNNING, this::passBegins);
        } else {
            observers.remove(RequestObservers.Stage.RUNNING);
            running.clear();
        }
    }

    /** The requests in flight, oldest first. */
    public List<RunningRequest> running() {
        return running.stream()
                .sorted(Comparator.comparingLong(RunningRequest::began))
                .toList();
    }

    /** Looks where some of the requests are that may turn out slow. */
    public void lookAtLasting() {
        look(WORTH_A_LOOK_NANOS);
    }

    @Override
    public boolean getRecording() {
        return recording;
    }

    @Override
    public int getInFlightCount() {
        return (int) running.stream().count();
    }

    @Override
    public List<ServedRequest> getInFlight() {
        List<RunningRequest> before = running();
        look(0);
        return before.stream()
                .filter(running::contains)
                .limit(MOST_LISTED)
                .map(RunningRequest::inFlight)
                .toList();
    }

    @Override
    public List<ServedRequest> getSlowest() {
        return slow.slowestFirst();
    }

    private void look(long leastAge) {
        long now = System.nanoTime();
        Map<RunningRequest, Thread> due = new HashMap<>();
        running.stream()
                .filter(request ->
                        now - request.began() >= leastAge && request.thread().isPresent())
                .map(request -> Map.entry(request, request.nextLook() - now))
                .filter(wait -> wait.getValue() <= 0)
                .sorted(Map.Entry.comparingByValue())
                .limit(MOST_LOOKS)
                .forEach(wait -> wait.getKey().thread().ifPresent(thread -> due.put(wait.getKey(), thread)));
        if (due.isEmpty()) {
            return;
        }
        ApplicationClasses classes = ApplicationClasses.of(scopes);
        Map<Long, ThreadSample> samples =
                ThreadSample.take(due.values().stream().mapToLong(Thread::getId).toArray());
        due.forEach((request, thread) -> {
            ThreadSample sample = samples.computeIfAbsent(thread.getId(), virtual -> new ThreadSample(thread));
            // The thread may have gone on to another request meanwhile.
            if (running.contains(request) && request.thread().equals(Optional.of(thread))) {
                request.seen(sample.place(classes), sample.awaitedPool());
            }
        });
    }

    private Pass passBegins(Request request, Response response) {
        RunningRequest current = follow(request);
        return () -> passEnded(current, request, response);
    }

    private RunningRequest follow(Request request) {
        if (request.isAsyncDispatching() && request.getNote(NOTE) instanceof RunningRequest resumed) {
            resumed.setThread(Thread.currentThread());
            return resumed;
        }
        RunningRequest begun = new RunningRequest(
                request.getMethod(),
                requireNonNullElse(request.getDecodedRequestURI(), ""),
                request.getQueryString(),
                routes.followRoute());
        running.add(begun);
        return begun;
    }

    private void passEnded(RunningRequest current, Request request, Response response) {
        try {
            if (!request.isAsync() || running.mostHeld() > MOST_FOLLOWED) {
                end(current, response);
                return;
            }
            current.setThread(null);
            request.setNote(NOTE, current);
            if (current.setAwaitsCompletion(true)) {
                AsyncCompletion.await(
                        request.getAsyncContextInternal(),
                        () -> end(current, response),
                        () -> current.setAwaitsCompletion(false));
            }
        } catch (RuntimeException recycledMeanwhile) {
            // A request that goes unrecorded is better than one that fails.
            running.remove(current);
        }
    }

    private void end(RunningRequest request, Response response) {
        if (running.remove(request) && System.nanoTime() - request.began() >= SLOW_NANOS && !isEventStream(response)) {
            slow.add(request.ended(response.getStatus()));
        }
    }

    /** Such a reply is meant to last. */
    private static boolean isEventStream(Response response) {
        return requireNonNullElse(response.getContentType(), "").startsWith("text/event-stream");
    }
}
