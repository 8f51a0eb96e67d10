package dev.catbell.occ.errors;

import java.util.List;

/** For the exceptions that carry their errors. */
final class WebserviceErrorConverter implements ErrorConverter {
    @Override
    public boolean supports(Throwable failure) {
        return failure instanceof WebserviceException || failure instanceof WebserviceValidationException;
    }

    @Override
    public void populate(Throwable failure, List<ApiError> errors) {
        if (failure instanceof WebserviceException single) {
            errors.add(single.error());
        } else {
            errors.addAll(((WebserviceValidationException) failure).errors());
        }
    }
}
