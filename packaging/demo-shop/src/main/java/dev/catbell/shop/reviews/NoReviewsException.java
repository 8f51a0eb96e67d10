package dev.catbell.shop.reviews;

import dev.catbell.occ.errors.ApiError;
import dev.catbell.occ.errors.WebserviceException;

class NoReviewsException extends WebserviceException {
    private static final long serialVersionUID = 1L;

    NoReviewsException(String customer) {
        super(ApiError.of("NoReviewsError", "The customer has written no reviews, so there is no average.")
                .because("noReviews")
                .about("customer", customer));
    }
}
