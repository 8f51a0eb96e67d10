package dev.catbell.listener.endpoints;

import dev.catbell.api.endpoints.ResponseProfile;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.listener.host.EngineValve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.apache.catalina.Server;
import org.apache.catalina.Wrapper;
import org.jspecify.annotations.Nullable;

/** What the node has seen of requests and replies, in bounded memory. It holds texts only, so it outlives redeploys. */
public final class TrafficStatistics {
    private static final List<String> METHODS =
            List.of("GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS", "TRACE");
    private static final int MOST_ROUTES = 10_000;
    private static final int MOST_OPERATION_PROFILES = 10_000;
    private static final int MOST_FILE_PROFILES = 1000;
    private static final int LONGEST_TEXT = 300;

    private final Map<RouteKey, RouteStatistics> calls = new ConcurrentHashMap<>();
    private final Map<Headers, LongAdder> operationProfiles = new ConcurrentHashMap<>();
    private final Map<Headers, LongAdder> fileProfiles = new ConcurrentHashMap<>();
    private @Nullable Runnable uninstall;
    private volatile long since;

    /** The caching headers of one reply. */
    record Headers(String path, String cacheControl, boolean validator, boolean authenticated) {}

    /** Begins or ends counting; does nothing if that is how it is already. */
    public synchronized void count(Server server, boolean on) {
        if (on && uninstall == null) {
            uninstall = EngineValve.install(server, () -> new CountingValve(this));
            since = System.currentTimeMillis();
        } else if (!on && uninstall != null) {
            uninstall.run();
            uninstall = null;
            since = 0;
        }
    }

    long since() {
        return since;
    }

    /** A route's counters; null if there is no room for more. */
    @Nullable
    RouteStatistics callsOf(RouteKey route, Wrapper servlet) {
        RouteStatistics known = calls.get(route);
        if (known != null || calls.size() >= MOST_ROUTES || !METHODS.contains(route.method())) {
            return known;
        }
        return calls.computeIfAbsent(
                route, first -> new RouteStatistics(RouteKey.path(route.webapp(), servlet, route.pattern())));
    }

    void addOperationReply(Headers headers) {
        add(operationProfiles, MOST_OPERATION_PROFILES, headers);
    }

    void addFileReply(Headers headers) {
        add(fileProfiles, MOST_FILE_PROFILES, headers);
    }

    /**
     * The calls that Spring gave to an operation: those of its method, HEAD for GET, and for a mapping without a method
     * whatever no other operation on its pattern takes.
     */
    Usage usage(RouteKey route, Set<RouteKey> mapped) {
        List<RouteStatistics> served = new ArrayList<>();
        for (String method : METHODS) {
            RouteStatistics counted = calls.get(route.with(method));
            if (counted != null && route.method().equals(servingMethod(route.with(method), mapped))) {
                served.add(counted);
            }
        }
        return RouteStatistics.usage(served);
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

    private static String servingMethod(RouteKey requested, Set<RouteKey> mapped) {
        if (mapped.contains(requested)) {
            return requested.method();
        }
        return requested.method().equals("HEAD") && mapped.contains(requested.with("GET")) ? "GET" : RouteKey.ANY;
    }

    private static void add(Map<Headers, LongAdder> profiles, int most, Headers headers) {
        LongAdder count = profiles.get(headers);
        if (count == null
                && profiles.size() < most
                && headers.path().length() <= LONGEST_TEXT
                && headers.cacheControl().length() <= LONGEST_TEXT) {
            count = profiles.computeIfAbsent(headers, first -> new LongAdder());
        }
        if (count != null) {
            count.increment();
        }
    }
}
