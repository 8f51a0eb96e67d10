package dev.catbell.listener.host;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The newest error of each kind that tells of the whole server's state, wherever in the listener it was seen. */
public final class GraveErrors {
    private final LongSupplier nanos;
    private long outOfMemoryAt;
    private @Nullable String outOfMemory;
    private String outOfMemoryPlace = "";
    private long connectionFailedAt;
    private @Nullable String connectionFailure;

    /**
     * One error.
     *
     * @param message masked
     * @param place where it was thrown; empty if that is not known
     */
    public record Seen(String message, String place, Duration ago) {}

    public GraveErrors(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** It allocates nothing. The message must be masked. */
    public synchronized void ranOutOfMemory(String message, String place) {
        outOfMemoryAt = nanos.getAsLong();
        // The listener's own failure beside the application's must not displace the place.
        if (outOfMemory == null || !message.isEmpty()) {
            outOfMemory = message;
            outOfMemoryPlace = place;
        }
    }

    /** A connection to a database broke, or could not be made. The message must be masked. */
    public synchronized void connectionFailed(String message) {
        connectionFailedAt = nanos.getAsLong();
        connectionFailure = message;
    }

    public synchronized Optional<Seen> outOfMemory() {
        return Optional.ofNullable(outOfMemory)
                .map(message -> new Seen(message, outOfMemoryPlace, since(outOfMemoryAt)));
    }

    public synchronized Optional<Seen> connectionFailure() {
        return Optional.ofNullable(connectionFailure).map(message -> new Seen(message, "", since(connectionFailedAt)));
    }

    private Duration since(long then) {
        return Duration.ofNanos(nanos.getAsLong() - then);
    }
}
