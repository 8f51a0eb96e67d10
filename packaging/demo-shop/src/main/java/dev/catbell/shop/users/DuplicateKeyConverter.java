package dev.catbell.shop.users;

import dev.catbell.occ.errors.ApiError;
import dev.catbell.occ.errors.ErrorConverter;
import java.util.List;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Component;

/** The shop's own error converter. The database's message would quote SQL. */
@Component
class DuplicateKeyConverter implements ErrorConverter {
    @Override
    public boolean supports(Throwable failure) {
        return failure instanceof DuplicateKeyException;
    }

    @Override
    public void populate(Throwable failure, List<ApiError> errors) {
        errors.add(ApiError.of("AlreadyExistsError", "That id is taken. Choose another.")
                .because("duplicate"));
    }
}
