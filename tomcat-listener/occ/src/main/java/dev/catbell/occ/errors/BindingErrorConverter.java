package dev.catbell.occ.errors;

import java.util.List;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** For Spring's {@code BindException} and {@code MethodArgumentNotValidException}. */
final class BindingErrorConverter implements ErrorConverter {
    @Override
    public boolean supports(Throwable failure) {
        return failure instanceof Errors;
    }

    @Override
    public void populate(Throwable failure, List<ApiError> errors) {
        errors.addAll(errorsOf((Errors) failure));
    }

    static List<ApiError> errorsOf(Errors rejected) {
        return rejected.getAllErrors().stream()
                .map(BindingErrorConverter::errorOf)
                .toList();
    }

    private static ApiError errorOf(ObjectError error) {
        String message = error.getDefaultMessage() != null ? error.getDefaultMessage() : error.getCode();
        if (!(error instanceof FieldError field)) {
            return ApiError.validation(error.getObjectName(), "invalid", message);
        }
        if (field.isBindingFailure()) {
            // Spring's own text names Java classes.
            return ApiError.validation(field.getField(), "invalid", "The value is not of the right type.");
        }
        Object value = field.getRejectedValue();
        boolean missing = value == null || value.toString().isBlank();
        return ApiError.validation(field.getField(), missing ? "missing" : "invalid", message);
    }
}
