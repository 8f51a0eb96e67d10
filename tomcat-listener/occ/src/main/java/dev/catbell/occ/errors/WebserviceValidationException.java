package dev.catbell.occ.errors;

import java.util.List;
import java.util.stream.Collectors;
import org.springframework.validation.Errors;

/** Several failures found at once. The reply has one error for each. */
public class WebserviceValidationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ApiError[] errors;

    /** From the application's own failures, of which there must be at least one. */
    public WebserviceValidationException(List<ApiError> errors) {
        super(errors.stream().map(ApiError::message).collect(Collectors.joining(" ")));
        if (errors.isEmpty()) {
            throw new IllegalArgumentException("A validation exception needs at least one failure.");
        }
        this.errors = errors.toArray(ApiError[]::new);
    }

    /** From what a Spring validator or data binder rejected. */
    public WebserviceValidationException(Errors rejected) {
        this(BindingErrorConverter.errorsOf(rejected));
    }

    /** One error for each failure. */
    public List<ApiError> errors() {
        return List.of(errors);
    }
}
