package dev.catbell.shop.reviews;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

public record Review(String alias, String headline, int rating) {
    /** The mean rating of at least one review, to two decimals. */
    public static BigDecimal averageOf(List<Review> reviews) {
        int sum = reviews.stream().mapToInt(Review::rating).sum();
        return BigDecimal.valueOf(sum).divide(BigDecimal.valueOf(reviews.size()), 2, RoundingMode.HALF_UP);
    }
}
