package dev.catbell.shop.reviews;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Checks;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.catalog.Catalog;
import dev.catbell.shop.users.Customer;
import dev.catbell.shop.users.Visitor;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/products/{productCode}/reviews")
@Tag(name = "Reviews")
class ReviewController {
    record ReviewList(List<Review> reviews) {}

    record ReviewForm(String headline, int rating) {}

    private final Catalog catalog;
    private final Reviews reviews;
    private final Visitor visitor;

    ReviewController(Catalog catalog, Reviews reviews, Visitor visitor) {
        this.catalog = catalog;
        this.reviews = reviews;
        this.visitor = visitor;
    }

    @GetMapping
    @Operation(operationId = "getProductReviews", summary = "Lists a product's reviews")
    ReviewList getProductReviews(@PathVariable String productCode, @Fields FieldSet fields) {
        return new ReviewList(reviews.ofProduct(catalog.product(productCode).code()));
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(operationId = "createProductReview", summary = "Reviews a product as the customer who is signed in")
    Review createProductReview(
            @PathVariable String productCode, @RequestBody ReviewForm form, @Fields FieldSet fields) {
        Customer author = visitor.signedInAs("current");
        new Checks(form)
                .text("headline")
                .that("rating", form.rating() >= 1 && form.rating() <= 5, "Give a rating from 1 to 5.")
                .orThrow();
        Review review = new Review(author.name(), form.headline(), form.rating());
        reviews.add(catalog.product(productCode).code(), author.uid(), review);
        return review;
    }
}
