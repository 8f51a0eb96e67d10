package dev.catbell.occ.errors;

import java.util.List;

/** Turns exceptions of some kind into the errors of a reply. */
public interface ErrorConverter {
    /** Whether this converter is the one for the exception. */
    boolean supports(Throwable failure);

    /** Adds one or more errors for an exception that this converter supports. */
    void populate(Throwable failure, List<ApiError> errors);
}
