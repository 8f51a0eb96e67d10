package dev.catbell.shop.api;

import dev.catbell.occ.errors.ApiError;
import dev.catbell.occ.errors.WebserviceValidationException;
import java.util.ArrayList;
import java.util.List;

/** One page of a list. Pages count from 0. */
public record Pagination(int currentPage, int pageSize, int totalPages, int totalResults) {
    private static final int MAX_PAGE_SIZE = 100;

    /** Checks what the caller asked for. */
    public static Pagination of(int currentPage, int pageSize, int totalResults) {
        List<ApiError> errors = new ArrayList<>();
        if (currentPage < 0) {
            errors.add(ApiError.validation("currentPage", "invalid", "Pages count from 0."));
        }
        if (pageSize < 1 || pageSize > MAX_PAGE_SIZE) {
            errors.add(ApiError.validation("pageSize", "invalid", "A page holds 1 to " + MAX_PAGE_SIZE + " results."));
        }
        if (!errors.isEmpty()) {
            throw new WebserviceValidationException(errors);
        }
        return new Pagination(currentPage, pageSize, (totalResults + pageSize - 1) / pageSize, totalResults);
    }

    /** How many results come before this page. */
    public long offset() {
        return (long) currentPage * pageSize;
    }
}
