package dev.catbell.cli.shell;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.CatbellException;
import java.util.function.Supplier;

/** Arguments that do not fit together, found after parsing. */
public final class WrongUsage extends CatbellException {
    private static final long serialVersionUID = 1L;

    public WrongUsage(String message) {
        super(message);
    }

    /** Runs a check of what the user typed, and makes its refusal one of usage. */
    public static <T> T unless(Supplier<T> check) {
        try {
            return check.get();
        } catch (CatbellException e) {
            throw new WrongUsage(requireNonNullElse(e.getMessage(), ""));
        }
    }
}
