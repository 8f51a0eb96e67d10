package dev.catbell.listener.exceptions;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is masked when it is first read. Logging threads are spared that work, and readers do it once. */
final class Masked<T> {
    private @Nullable Supplier<T> masking;
    private @Nullable T masked;

    Masked(Supplier<T> masking) {
        this.masking = masking;
    }

    synchronized T get() {
        if (masking != null) {
            masked = masking.get();
            masking = null;
        }
        return requireNonNull(masked);
    }
}
