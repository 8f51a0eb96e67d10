package dev.catbell.occ.errors;

import dev.catbell.common.errors.ErrorHandling;
import java.util.ArrayList;
import java.util.List;

/** Finds the errors for an exception: the first converter that supports it gives them. */
public final class ErrorFactory {
    private final List<ErrorConverter> converters;

    /** The application's converters are asked in the order given, before the library's own. */
    public ErrorFactory(List<ErrorConverter> applicationConverters) {
        List<ErrorConverter> all = new ArrayList<>(applicationConverters);
        all.add(new WebserviceErrorConverter());
        all.add(new BindingErrorConverter());
        converters = List.copyOf(all);
    }

    /** At least one error. Without a converter, its type is made from the name of the exception's class. */
    public List<ApiError> errorsOf(Throwable failure) {
        List<ApiError> errors = new ArrayList<>();
        converters.stream()
                .filter(converter -> converter.supports(failure))
                .findFirst()
                .ifPresent(converter -> converter.populate(failure, errors));
        return errors.isEmpty() ? List.of(plainErrorOf(failure)) : errors;
    }

    static ApiError plainErrorOf(Throwable failure) {
        String name = failure.getClass().getSimpleName();
        return ApiError.of(name.isEmpty() ? "Error" : ErrorHandling.typeOf(name), failure.getMessage());
    }
}
