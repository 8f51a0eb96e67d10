package dev.catbell.listener.stacks;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.threads.CodePlace;
import dev.catbell.listener.host.ShownText;
import java.lang.management.ThreadInfo;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thread's stack at one moment. It refers to the stack's classes, so it must not be kept. */
public final class ThreadSample {

    private static final long DIGEST_PRIME = 0x100000001b3L;
    private static final Pattern SHARED_LOCKS =
            Pattern.compile("java\\.util\\.concurrent\\.locks\\.(ReentrantReadWrite|Stamped)Lock");

    private final long id;
    private final String name;
    private final StackTraceElement[] stack;
    private final Activity activity;
    private final @Nullable ThreadInfo info;

    ThreadSample(ThreadInfo info) {
        this.info = info;
        id = info.getThreadId();
        name = info.getThreadName();
        stack = info.getStackTrace();
        // The JVM also names an owner for a thread in Object.wait, which waits for a signal and not for that thread.
        boolean parked = stack.length > 0 && stack[0].getMethodName().equals("park");
        activity = Activity.of(stack, info.getThreadState(), parked && info.getLockOwnerId() >= 0);
    }

    /** For a virtual thread, of which the JVM's MXBean knows nothing. */
    ThreadSample(Thread thread) {
        info = null;
        id = thread.getId();
        name = thread.getName();
        stack = thread.getStackTrace();
        activity = Activity.of(stack, thread.getState(), false);
    }

    public long id() {
        return id;
    }

    public String name() {
        return ShownText.threadName(name);
    }

    public Activity activity() {
        return activity;
    }

    public CodePlace place(ApplicationClasses classes) {
        Optional<StackTraceElement> own = classes.ownFrame(stack);
        // On SAP Commerce, the platform's frame tells more than the driver's below it.
        String frame = own.map(Frames::text)
                .or(() -> Frames.workOn(stack))
                .or(() -> innermost(type -> type.startsWith("de.hybris.") && !type.contains("Filter")))
                .or(() -> innermost(type -> classes.originOf(type) != ApplicationClasses.Origin.RUNTIME))
                .or(() -> innermost(type -> true))
                .orElse("");
        return new CodePlace(frame, own.isPresent(), activity.words());
    }

    /** The kind of pool from which the thread waits for a connection. */
    public Optional<PoolFamily> awaitedPool() {
        return activity == Activity.POOL ? PoolFamily.borrowing(stack) : Optional.empty();
    }

    public boolean servesRequest() {
        return Frames.servesRequest(stack);
    }

    /** Whether the thread only waits for work. One that waits in a request or in the application's code is working. */
    public boolean isIdle(ApplicationClasses classes) {
        if (activity == Activity.LOCK && !hasMethod("getTask")) {
            return false;
        }
        if (activity == Activity.COMPUTING
                || activity == Activity.CARRYING
                || activity == Activity.POOL
                || activity == Activity.CONNECTING
                || activity == Activity.DATABASE) {
            return false;
        }
        if (hasMethod("getTask") || has("org.apache.catalina.core.StandardServer", "await")) {
            return true;
        }
        if (servesRequest() || classes.ownFrame(stack).isPresent()) {
            return false;
        }
        // A library that reads from a socket is in the middle of a call; one that accepts or selects is not.
        return activity != Activity.SOCKET
                || hasMethod("accept")
                || hasMethod("select")
                || Stream.of(stack)
                        .allMatch(frame -> classes.originOf(frame.getClassName()) == ApplicationClasses.Origin.RUNTIME);
    }

    /** What else the JVM knows; empty for a virtual thread. */
    public Optional<ThreadInfo> info() {
        return Optional.ofNullable(info);
    }

    /** Tells equal stacks from others without keeping them. */
    public long stackDigest() {
        long digest = activity.name().hashCode();
        for (StackTraceElement frame : stack) {
            digest = (digest ^ frame.getClassName().hashCode()) * DIGEST_PRIME;
            digest = (digest ^ frame.getMethodName().hashCode()) * DIGEST_PRIME;
            digest = (digest ^ frame.getLineNumber()) * DIGEST_PRIME;
        }
        return digest;
    }

    public StackTraceElement[] stack() {
        return stack;
    }

    /** The thread that holds the lock for which this one waits; -1 if there is none. */
    public long lockOwner() {
        return info == null ? -1 : info.getLockOwnerId();
    }

    public String lock() {
        return info == null ? "" : requireNonNullElse(info.getLockName(), "");
    }

    /** A wait with a time limit ends by itself. */
    boolean waitsForGood() {
        return info != null && isBlocked() && info.getThreadState() != Thread.State.TIMED_WAITING;
    }

    /** Whether it waits for a kind of lock that readers share, which has no owner while they hold it. */
    public boolean waitsForUnnamedHolder() {
        return lockOwner() < 0 && SHARED_LOCKS.matcher(lock()).lookingAt() && activity == Activity.LOCK;
    }

    public boolean isBlocked() {
        return info != null && info.getLockOwnerId() >= 0 && activity == Activity.LOCK;
    }

    private Optional<String> innermost(Predicate<String> ofClass) {
        return Stream.of(stack)
                .filter(frame -> ofClass.test(frame.getClassName()))
                .findFirst()
                .map(Frames::text);
    }

    private boolean has(String type, String method) {
        return Stream.of(stack)
                .anyMatch(frame -> frame.getMethodName().equals(method)
                        && frame.getClassName().equals(type));
    }

    /** Only the JDK's and Tomcat's methods count, since an application may use the same names. */
    private boolean hasMethod(String method) {
        return Stream.of(stack)
                .anyMatch(frame -> frame.getMethodName().equals(method)
                        && (frame.getModuleName() != null
                                || frame.getClassName().startsWith("org.apache.tomcat.")));
    }
}
