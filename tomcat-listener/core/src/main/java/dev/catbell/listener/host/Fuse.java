package dev.catbell.listener.host;

import dev.catbell.api.BlindSpot;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Takes the failures of one part that runs on the application's threads. A part that keeps failing is switched off for a
 * minute, since each attempt in a JVM without memory costs the application a full collection.
 *
 * <p>Callers write out {@code try} and {@code catch (Throwable)}. Passing a lambda would need a class to be defined at
 * the very moment when the Metaspace may be full.
 */
public final class Fuse {
    private static final long WINDOW_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long OFF_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final long TOLD_NANOS = TimeUnit.MINUTES.toNanos(15);
    private static final int LOAD_THAT_BLOWS = 100;

    /** Two of these blow it. An odd request or log line alone must not. */
    private static final int LOAD_OF_AN_ERROR = 50;

    private static final int DEEPEST_CAUSE = 3;

    private final String part;
    private final LongSupplier nanos;
    private final GraveErrors grave;
    private volatile boolean blown;
    private volatile long lastFailure;
    private long windowBegan;
    private int load;
    private long failures;
    private String cause = "";

    Fuse(String part, LongSupplier nanos, GraveErrors grave) {
        this.grave = grave;
        this.part = part;
        this.nanos = nanos;
    }

    public boolean isOn() {
        return !blown || nanos.getAsLong() - lastFailure > OFF_NANOS;
    }

    /** Notes a failure. It never throws. */
    public synchronized void failed(Throwable thrown) {
        long now = nanos.getAsLong();
        if (failures++ == 0 || now - windowBegan > WINDOW_NANOS) {
            windowBegan = now;
            load = 0;
        }
        lastFailure = now;
        try {
            Throwable root = thrown;
            for (int depth = 0; depth < DEEPEST_CAUSE && root.getCause() != null; depth++) {
                root = root.getCause();
            }
            load += root instanceof OutOfMemoryError || root instanceof LinkageError ? LOAD_OF_AN_ERROR : 1;
            blown = load >= LOAD_THAT_BLOWS;
            if (root instanceof OutOfMemoryError) {
                grave.ranOutOfMemory("", "");
            }
            cause = root.getClass().getName();
        } catch (Throwable evenThat) {
            blown = true;
        }
    }

    /** What has been missed, while the part is off and for a while after it last failed. */
    public synchronized Optional<BlindSpot> blindSpot() {
        if (failures == 0 || nanos.getAsLong() - lastFailure > TOLD_NANOS) {
            return Optional.empty();
        }
        return Optional.of(new BlindSpot(
                Scopes.TOMCAT,
                part + " failed " + (failures == 1 ? "once" : failures + " times") + ", last with " + cause
                        + (isOn() ? ", and has gaps." : ", and is switched off for a minute.")));
    }
}
