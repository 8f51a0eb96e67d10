package dev.catbell.listener.endpoints;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.endpoints.ResponseProfile;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.listener.host.Allowance;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.requests.ApiOperation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the node has seen of requests and replies, in bounded memory. It holds texts only, so it outlives redeploys. */
final class TrafficStatistics {
    private static final int BYTES_PER_PROFILE = 100;
    private static final int LONGEST_TEXT = 300;

    private final int mostRoutes = Budget.CALL_COUNTS.count(RouteStatistics.BYTES);

    /** Apart, so that the many files of a site leave room for its operations. */
    private final Allowance forOperations = new Allowance(Budget.REPLY_HEADERS.bytes() * 2 / 3);

    private final Allowance forFiles = new Allowance(Budget.REPLY_HEADERS.bytes() / 3);
    private final Map<RouteKey, RouteStatistics> calls = new ConcurrentHashMap<>();
    private final Set<String> overflowed = ConcurrentHashMap.newKeySet();
    private final Map<Headers, LongAdder> operationProfiles = new ConcurrentHashMap<>();
    private final Map<Headers, LongAdder> fileProfiles = new ConcurrentHashMap<>();

    private final HeaderTexts cacheControls = new HeaderTexts();

    private volatile long since;

    /** The caching headers of one reply. */
    record Headers(String path, String cacheControl, boolean validator, boolean authenticated) {
        // Written out, because a record's own are several times slower until the last compiler has reached them.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Headers that
                    && path.equals(that.path)
                    && cacheControl.equals(that.cacheControl)
                    && validator == that.validator
                    && authenticated == that.authenticated;
        }

        @Override
        public int hashCode() {
            return 31 * path.hashCode() + cacheControl.hashCode();
        }
    }

    /** What stays the same for an operation across redeploys. */
    private record RouteKey(String method, String path, String id) {
        RouteKey(ApiOperation operation) {
            this(operation.method(), operation.path(), operation.id());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof RouteKey that
                    && method.equals(that.method)
                    && path.equals(that.path)
                    && id.equals(that.id);
        }

        @Override
        public int hashCode() {
            return 31 * path.hashCode() + method.hashCode();
        }
    }

    /** Begins or ends counting; does nothing if that is how it is already. */
    void setCounting(boolean on) {
        since = !on ? 0 : since == 0 ? System.currentTimeMillis() : since;
    }

    /** When counting began; 0 while it is off. */
    long since() {
        return since;
    }

    void addCall(ApiOperation operation, long nanos) {
        RouteStatistics route = routeOf(operation);
        if (route != null) {
            route.add(TimeUnit.NANOSECONDS.toMicros(nanos), System.currentTimeMillis());
        }
    }

    void addError(ApiOperation operation) {
        RouteStatistics route = routeOf(operation);
        if (route != null) {
            route.addError();
        }
    }

    /** Notes that a call which is counted elsewhere went on to this operation, which is therefore in use. */
    void markReached(ApiOperation operation) {
        RouteStatistics route = routeOf(operation);
        if (route != null) {
            route.markReached(System.currentTimeMillis());
        }
    }

    /** The webapps with calls for which there was no room. */
    List<BlindSpot> blindSpots() {
        return overflowed.stream()
                .map(webapp ->
                        new BlindSpot(webapp, "the node counts the calls of at most " + mostRoutes + " operations."))
                .toList();
    }

    private @Nullable RouteStatistics routeOf(ApiOperation operation) {
        RouteKey key = new RouteKey(operation);
        RouteStatistics known = calls.get(key);
        if (known != null || since == 0) {
            return known;
        }
        if (calls.size() >= mostRoutes) {
            overflowed.add(operation.webapp());
            return null;
        }
        return calls.computeIfAbsent(key, first -> new RouteStatistics());
    }

    HeaderTexts cacheControls() {
        return cacheControls;
    }

    void addOperationReply(Headers headers) {
        add(operationProfiles, forOperations, headers);
    }

    void addFileReply(Headers headers) {
        add(fileProfiles, forFiles, headers);
    }

    Usage usage(ApiOperation operation) {
        RouteStatistics route = calls.get(new RouteKey(operation));
        return route == null ? Usage.NONE : route.usage();
    }

    List<ResponseProfile> profiles() {
        return Stream.concat(operationProfiles.entrySet().stream(), fileProfiles.entrySet().stream())
                .map(seen -> new ResponseProfile(
                        seen.getKey().path(),
                        seen.getKey().cacheControl(),
                        seen.getKey().validator(),
                        seen.getKey().authenticated(),
                        seen.getValue().sum()))
                .sorted(Comparator.comparing(ResponseProfile::path))
                .toList();
    }

    private void add(Map<Headers, LongAdder> profiles, Allowance room, Headers headers) {
        LongAdder count = profiles.get(headers);
        if (count == null
                && since != 0
                && headers.path().length() <= LONGEST_TEXT
                && headers.cacheControl().length() <= LONGEST_TEXT
                && room.take(BYTES_PER_PROFILE + Budget.bytesOf(headers.path(), headers.cacheControl()))) {
            count = profiles.computeIfAbsent(headers, first -> new LongAdder());
        }
        if (count != null) {
            count.increment();
        }
    }
}
