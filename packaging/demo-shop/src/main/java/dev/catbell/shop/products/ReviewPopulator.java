package dev.catbell.shop.products;

import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import dev.catbell.shop.reviews.Review;
import dev.catbell.shop.reviews.Reviews;
import java.util.List;

record ReviewPopulator(Reviews reviews) implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        List<Review> written = reviews.ofProduct(row.code());
        product.reviews = written;
        product.numberOfReviews = written.size();
        product.averageRating = written.isEmpty() ? null : Review.averageOf(written);
    }
}
