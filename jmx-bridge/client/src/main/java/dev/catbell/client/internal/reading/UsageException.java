package dev.catbell.client.internal.reading;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.CatbellException;
import java.util.function.Supplier;

/** Arguments that do not fit together, found after parsing. */
public final class UsageException extends CatbellException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }

    /** Runs a check of what the user typed, and makes its refusal one of usage. */
    public static <T> T checking(Supplier<T> check) {
        try {
            return check.get();
        } catch (CatbellException e) {
            throw new UsageException(requireNonNullElse(e.getMessage(), ""));
        }
    }
}
