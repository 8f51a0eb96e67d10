package dev.catbell.listener.requests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.logging.RequestCondition;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.Scopes;
import java.security.MessageDigest;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/**
 * Marks the requests that meet a condition, for the levels and for the recording of SQL. It looks at requests only while there
 * are conditions. A login may become known only inside the application, so until then a request is asked again each time.
 */
public final class MarkedRequests implements RequestObserver {
    private static final Pattern DECORATION = Pattern.compile("^(?:\\[(.*)](?::\\d+)?|([\\d.]+):\\d+|([^%]*)%.*)$");

    private final RequestTracker requests;
    private final Logins logins;
    private final Fuse fuse;
    /** How many threads serve a request that is marked, or may yet be. Every log statement asks. */
    private final AtomicInteger markedThreads = new AtomicInteger();

    private final Map<Object, List<RequestCondition>> wantedByOwner = new HashMap<>();
    private final List<Observer> observers = new CopyOnWriteArrayList<>();
    private volatile Set<RequestCondition> conditions = Set.of();
    private volatile boolean wantsLogins;

    /** Both run on the request's own thread. */
    public interface Observer {
        /** A request is marked, or may yet be. The application has not run. */
        default void watching() {}

        /** A request has met a condition for the first time. */
        default void met(RequestContext request, RequestCondition condition) {}
    }

    public MarkedRequests(RequestTracker requests, Scopes scopes, Fuses fuses) {
        this.requests = requests;
        logins = new Logins(scopes);
        fuse = fuses.add("the marking of single requests");
    }

    public void observe(Observer observer) {
        observers.add(observer);
    }

    /** Looks for these conditions from now on, in place of those that the same owner gave before. */
    public synchronized void lookFor(Object owner, List<RequestCondition> wanted) {
        wantedByOwner.put(owner, wanted);
        Set<RequestCondition> all =
                wantedByOwner.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        conditions = all;
        wantsLogins = all.stream().anyMatch(condition -> condition.type() == RequestCondition.Type.USER);
        requests.setObserving(this, !all.isEmpty());
    }

    public boolean isAnyMarked() {
        return markedThreads.get() > 0;
    }

    /** Whether the calling thread's request meets any condition. It never throws. */
    public boolean isCurrentMarked() {
        try {
            return isAnyMarked() && fuse.isOn() && !metByCurrent().isEmpty();
        } catch (Throwable thrown) {
            fuse.failed(thrown);
            return false;
        }
    }

    /** The conditions that the calling thread's request meets. */
    public Set<RequestCondition> metByCurrent() {
        RequestContext context = requests.current();
        if (context == null) {
            return Set.of();
        }
        lookAtLogin(context);
        return context.conditionsMet();
    }

    @Override
    public Fuse fuse() {
        return fuse;
    }

    @Override
    public void passBegins(RequestContext context, Request request) {
        try {
            for (RequestCondition condition : conditions) {
                if (meets(request, condition)) {
                    mark(context, condition);
                }
            }
        } catch (RuntimeException malformed) {
            // A request that Tomcat is about to refuse may lack any of its parts.
        }
        // One that has been rewritten keeps what its first path met.
        if ((wantsLogins || !context.conditionsMet().isEmpty()) && context.watch(wantsLogins ? request : null)) {
            markedThreads.incrementAndGet();
            observers.forEach(Observer::watching);
            lookAtLogin(context);
        }
    }

    @Override
    public void passEnded(RequestContext context, Request request, Response response) {
        try {
            lookAtLogin(context);
        } finally {
            if (context.unwatch()) {
                markedThreads.decrementAndGet();
            }
        }
    }

    private void lookAtLogin(RequestContext context) {
        Request request = context.awaitingLogin();
        if (request == null) {
            return;
        }
        // Asking runs the application's code, which may log.
        context.watch(null);
        String login = logins.of(request);
        if (login == null) {
            context.watch(request);
            return;
        }
        for (RequestCondition condition : conditions) {
            if (condition.type() == RequestCondition.Type.USER
                    && condition.subject().equalsIgnoreCase(login)) {
                mark(context, condition);
            }
        }
    }

    private void mark(RequestContext context, RequestCondition condition) {
        if (context.meet(condition)) {

            for (Observer observer : observers) {
                observer.met(context, condition);
            }
        }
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
            case USER -> false;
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
