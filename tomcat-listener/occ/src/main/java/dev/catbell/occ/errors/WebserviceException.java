package dev.catbell.occ.errors;

import org.jspecify.annotations.Nullable;

/** The base of exceptions that state their own error: type, reason, subject and subject type. */
public abstract class WebserviceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ApiError error;

    protected WebserviceException(ApiError error) {
        this(error, null);
    }

    protected WebserviceException(ApiError error, @Nullable Throwable cause) {
        super(error.message(), cause);
        this.error = error;
    }

    /** What the reply says. */
    public ApiError error() {
        return error;
    }
}
