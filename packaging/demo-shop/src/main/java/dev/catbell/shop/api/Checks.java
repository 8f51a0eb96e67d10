package dev.catbell.shop.api;

import dev.catbell.occ.errors.WebserviceValidationException;
import org.springframework.validation.Errors;
import org.springframework.validation.SimpleErrors;

/** Collects everything that is wrong with a request body, so that one reply can list it all. */
public final class Checks {
    private static final int MAX_TEXT = 255;

    private final Errors errors;

    public Checks(Object body) {
        errors = new SimpleErrors(body);
    }

    /** Each field must hold a text that fits the database. */
    public Checks text(String... fields) {
        for (String field : fields) {
            that(
                    field,
                    errors.getFieldValue(field) instanceof String text && !text.isBlank() && text.length() <= MAX_TEXT,
                    "Give a text of 1 to " + MAX_TEXT + " characters.");
        }
        return this;
    }

    public Checks that(String field, boolean holds, String remedy) {
        if (!holds) {
            errors.rejectValue(field, "invalid", remedy);
        }
        return this;
    }

    public void orThrow() {
        errors.failOnError(unused -> new WebserviceValidationException(errors));
    }
}
