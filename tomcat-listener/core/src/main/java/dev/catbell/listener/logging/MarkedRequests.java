package dev.catbell.listener.logging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.logging.RequestCondition;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestObserver;
import dev.catbell.listener.requests.RequestTracker;
import java.security.MessageDigest;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/** Marks the requests that meet a condition. It looks at requests only while there are conditions. */
final class MarkedRequests implements RequestObserver {
    private static final Pattern DECORATION = Pattern.compile("^(?:\\[(.*)](?::\\d+)?|([\\d.]+):\\d+|([^%]*)%.*)$");

    private final RequestTracker requests;
    private final Fuse fuse;
    private final Runnable onMarked;

    /** How many threads serve a marked request. Every log statement asks. */
    private final AtomicInteger markedThreads = new AtomicInteger();

    private volatile List<RequestCondition> conditions = List.of();

    /** {@code onMarked} runs on the thread of each marked request, before the application does. */
    MarkedRequests(RequestTracker requests, Fuse fuse, Runnable onMarked) {
        this.requests = requests;
        this.fuse = fuse;
        this.onMarked = onMarked;
    }

    /** Looks for these conditions from now on. One thread at a time may call this. */
    void lookFor(List<RequestCondition> wanted) {
        conditions = wanted;
        requests.setObserving(this, !wanted.isEmpty());
    }

    boolean isAnyMarked() {
        return markedThreads.get() > 0;
    }

    /** Whether the calling thread's request meets any condition. It never throws. */
    boolean isCurrentMarked() {
        try {
            return isAnyMarked() && fuse.isOn() && !metByCurrent().isEmpty();
        } catch (Throwable thrown) {
            fuse.failed(thrown);
            return false;
        }
    }

    /** The conditions that the calling thread's request meets. */
    Set<RequestCondition> metByCurrent() {
        RequestContext context = requests.current();
        return context == null ? Set.of() : context.conditionsMet();
    }

    @Override
    public Fuse fuse() {
        return fuse;
    }

    @Override
    public void passBegins(RequestContext context, Request request) {
        Set<RequestCondition> met = metBy(request);
        if (met.isEmpty()) {
            return;
        }
        if (context.conditionsMet().isEmpty()) {
            markedThreads.incrementAndGet();
        } else {
            // It has been rewritten, and keeps what its first path met.
            met.addAll(context.conditionsMet());
        }
        context.setConditionsMet(met);
        onMarked.run();
    }

    @Override
    public void passEnded(RequestContext context, Request request, Response response) {
        if (!context.conditionsMet().isEmpty()) {
            context.setConditionsMet(Set.of());
            markedThreads.decrementAndGet();
        }
    }

    private Set<RequestCondition> metBy(Request request) {
        Set<RequestCondition> met = Set.of();
        try {
            for (RequestCondition condition : conditions) {
                if (meets(request, condition)) {
                    met = new HashSet<>(met);
                    met.add(condition);
                }
            }
        } catch (RuntimeException malformed) {
            // A request that Tomcat is about to refuse may lack any of its parts.
        }
        return met;
    }

    private static boolean meets(Request request, RequestCondition condition) {
        return switch (condition.type()) {
            case HEADER -> anyHeader(request, condition.subject(), value -> isSecretOf(condition, value));
            case COOKIE -> anyHeader(request, "Cookie", cookies -> hasCookie(cookies, condition));
            // A RemoteIpValve in a host or webapp has not yet put the client in the proxy's place.
            case IP ->
                isAddressOf(condition, request.getRemoteAddr())
                        || anyHeader(
                                request,
                                "X-Forwarded-For",
                                hops -> Stream.of(hops.split(",", -1)).anyMatch(hop -> isAddressOf(condition, hop)));
            case PATH -> requireNonNullElse(request.getDecodedRequestURI(), "").startsWith(condition.subject());
        };
    }

    private static boolean anyHeader(Request request, String name, Predicate<String> test) {
        for (Enumeration<String> values = request.getHeaders(name); values.hasMoreElements(); ) {
            if (test.test(values.nextElement())) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasCookie(String header, RequestCondition condition) {
        for (String cookie : header.split(";", -1)) {
            String[] nameAndValue = cookie.split("=", 2);
            if (nameAndValue.length == 2 && nameAndValue[0].strip().equals(condition.subject())) {
                String value = nameAndValue[1].strip();
                if (isSecretOf(condition, value) || isSecretOf(condition, value.replace("\"", ""))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** In constant time, because the value may be a session's id. */
    private static boolean isSecretOf(RequestCondition condition, String value) {
        return MessageDigest.isEqual(value.getBytes(UTF_8), condition.secret().getBytes(UTF_8));
    }

    /** Proxies add ports and brackets, and the JDK adds an interface. */
    private static boolean isAddressOf(RequestCondition condition, @Nullable String given) {
        String address = requireNonNullElse(given, "").strip();
        if (address.indexOf(':') < 0) {
            return address.equals(condition.subject());
        }
        String bare = DECORATION.matcher(address).replaceFirst("$1$2$3");
        return RequestCondition.address(bare)
                .filter(condition.subject()::equals)
                .isPresent();
    }
}
