package dev.catbell.shop.reviews;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.occ.errors.ApiError;
import dev.catbell.occ.errors.WebserviceValidationException;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.api.UnknownIdentifierException;
import dev.catbell.shop.users.Customer;
import dev.catbell.shop.users.Customers;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The showcase for errors: try the customers regular (an answer), newcomer (one error) and outsider (two). */
@RestController
@Tag(name = "Reviews")
class AverageRatingController {
    private static final int MIN_REVIEWS = 3;

    record AverageRating(String customerId, BigDecimal averageRating, int numberOfReviews) {}

    private final Customers customers;
    private final Reviews reviews;
    private final Environment environment;

    AverageRatingController(Customers customers, Reviews reviews, Environment environment) {
        this.customers = customers;
        this.reviews = reviews;
        this.environment = environment;
    }

    @GetMapping("/{baseSiteId}/reviewers/{customerId}/averageRating")
    @Operation(operationId = "getAverageReviewRating", summary = "Gets the average rating of a customer's reviews")
    AverageRating getAverageReviewRating(@PathVariable String customerId, @Fields FieldSet fields) {
        Customer customer =
                customers.find(customerId).orElseThrow(() -> new UnknownIdentifierException("customer", customerId));
        List<Review> written = reviews.byCustomer(customerId);
        if (written.isEmpty()) {
            throw new NoReviewsException(customerId);
        }
        List<ApiError> broken = new ArrayList<>();
        String domain = environment.getRequiredProperty("shop.reviews.mailDomain");
        if (!customer.mail().endsWith("@" + domain)) {
            broken.add(ApiError.validation("mail", "invalid", "The mail address must be at " + domain + "."));
        }
        if (written.size() < MIN_REVIEWS) {
            broken.add(ApiError.validation(
                    "reviews", "invalid", "An average needs at least " + MIN_REVIEWS + " reviews."));
        }
        if (!broken.isEmpty()) {
            throw new WebserviceValidationException(broken);
        }
        return new AverageRating(customerId, Review.averageOf(written), written.size());
    }
}
