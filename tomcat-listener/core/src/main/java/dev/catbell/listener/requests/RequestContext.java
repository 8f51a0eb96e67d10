package dev.catbell.listener.requests;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.common.logging.RequestCondition;
import dev.catbell.common.requests.RouteChoice;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Request;
import org.jspecify.annotations.Nullable;

/**
 * The one record of a request, however it is rewritten, forwarded or dispatched. Its texts are copied at its beginning,
 * because Tomcat's own request may be read only by the thread that serves it. Any thread may read this.
 */
public final class RequestContext {
    private static final int LONGEST_METHOD = 20;

    private final String method;
    private final String path;
    private final @Nullable String query;
    private final boolean malformed;
    private final long began = System.nanoTime();
    private final long beganAt = System.currentTimeMillis();
    private volatile @Nullable Thread thread;
    private volatile @Nullable ApiOperation operation;
    private volatile @Nullable Sightings sightings;
    private volatile @Nullable AsyncWait asyncWait;
    private volatile Set<RequestCondition> conditionsMet = Set.of();
    private volatile @Nullable StatementLog statements;

    // Only the serving thread uses these, or the one that ends the request.
    private @Nullable Context webapp;
    private boolean watched;
    private @Nullable Request awaitingLogin;
    private String view = "";
    private int passes;
    private boolean matchedRestricted;
    private boolean refused;
    private boolean escapeNoted;
    private int status;
    private long nanos;

    RequestContext(String method, String path, @Nullable String query, boolean malformed) {
        // A client may make up a method of any length.
        this.method = method.length() > LONGEST_METHOD ? method.substring(0, LONGEST_METHOD) : method;
        this.path = path;
        this.query = query;
        this.malformed = malformed;
    }

    public String method() {
        return method;
    }

    /** Whether Tomcat could not parse it. */
    public boolean isMalformed() {
        return malformed;
    }

    /** By {@link System#nanoTime}. */
    public long began() {
        return began;
    }

    public Duration age() {
        return Duration.ofNanos(System.nanoTime() - began);
    }

    /** The thread that serves it; empty while an asynchronous request has none. */
    public Optional<Thread> thread() {
        return Optional.ofNullable(thread);
    }

    /** Whether a thread serves it in this webapp at present. */
    public boolean isServedIn(Context context) {
        return thread != null && context.equals(webapp);
    }

    /** False once it is dispatched asynchronously. */
    public boolean isInFirstPass() {
        return passes <= 1;
    }

    /** The operation that it matched first, under which it counts. */
    public @Nullable ApiOperation operation() {
        return operation;
    }

    public void setOperation(@Nullable ApiOperation first) {
        operation = first;
    }

    /** Its method with its operation's path, as in {@code GET /shop/{id}}, if one has matched. */
    public Optional<String> route() {
        ApiOperation first = operation;
        return first == null ? Optional.empty() : Optional.of(method + " " + first.path());
    }

    boolean isOf(RouteChoice choice) {
        return choice.includes(method, route().orElse(""), path);
    }

    /** Its route or, without one, its method and path. */
    public String title() {
        return route().orElseGet(() -> method + " " + ShownText.target(path, null));
    }

    /** Whether it has matched an operation that a change may refuse. */
    public boolean hasMatchedRestricted() {
        return matchedRestricted;
    }

    public void noteMatchedRestricted() {
        matchedRestricted = true;
    }

    /** Whether a change has kept it from an operation. */
    public boolean wasRefused() {
        return refused;
    }

    public void noteRefused() {
        refused = true;
    }

    /** The conditions of {@code --only} that it meets. */
    public Set<RequestCondition> conditionsMet() {
        return conditionsMet;
    }

    /** Notes that it meets a condition, and tells whether that is news. */
    boolean meet(RequestCondition condition) {
        Set<RequestCondition> met = new HashSet<>(conditionsMet);
        boolean news = met.add(condition);
        conditionsMet = met;
        return news;
    }

    /**
     * Counts this pass as marked, and tells whether that is news.
     *
     * @param withoutLogin Tomcat's request, for as long as its login is wanted and not known
     */
    boolean watch(@Nullable Request withoutLogin) {
        boolean news = !watched;
        watched = true;
        awaitingLogin = withoutLogin;
        return news;
    }

    /** Tells whether the pass was counted as marked. */
    boolean unwatch() {
        boolean was = watched;
        watched = false;
        awaitingLogin = null;
        return was;
    }

    @Nullable
    Request awaitingLogin() {
        return awaitingLogin;
    }

    /** Its SQL; null unless some has been recorded. */
    public @Nullable StatementLog statements() {
        return statements;
    }

    public void setStatements(StatementLog log) {
        statements = log;
    }

    /** The view that its controller has chosen; empty until then. */
    public String view() {
        return view;
    }

    public void setView(String name) {
        view = name;
    }

    /** Notes that an exception has escaped it, and tells whether that is news. */
    public boolean noteEscape() {
        boolean news = !escapeNoted;
        escapeNoted = true;
        return news;
    }

    /** Empty until its stack has been looked at. */
    public Optional<Sightings> sightings() {
        return Optional.ofNullable(sightings);
    }

    /** Its HTTP status; 0 until it has ended. */
    public int status() {
        return status;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** An object's first identity hash takes a call into the JVM, which would be most of what recording costs. */
    @Override
    public int hashCode() {
        return Long.hashCode(began);
    }

    void beginPass() {
        passes++;
    }

    /** The webapp is written first, so that whoever sees the thread sees that too. */
    void setServer(@Nullable Thread serving, @Nullable Context context) {
        webapp = context;
        thread = serving;
    }

    /** Null unless it has gone on without a thread. */
    @Nullable
    AsyncWait asyncWait() {
        return asyncWait;
    }

    void setAsyncWait(AsyncWait wait) {
        asyncWait = wait;
    }

    synchronized void seen(CodePlace place, Optional<PoolFamily> pool) {
        Sightings earlier = sightings;
        if (earlier == null) {
            sightings = new Sightings(began, place, pool);
        } else {
            earlier.add(place, pool);
        }
    }

    /** {@code at} is by {@link System#nanoTime}. */
    void end(int finalStatus, long at) {
        status = finalStatus;
        nanos = at - began;
    }

    /** How long it took, once it has ended. */
    public long nanos() {
        return nanos;
    }

    public ServedRequest describe(boolean ended, @Nullable CodePlace place) {
        return new ServedRequest(
                method,
                ShownText.target(path, query),
                route().orElse(""),
                beganAt,
                ended ? TimeUnit.NANOSECONDS.toMillis(nanos) : age().toMillis(),
                thread().map(serving -> ShownText.threadName(serving.getName())).orElse(""),
                ended ? status : 0,
                place);
    }
}
