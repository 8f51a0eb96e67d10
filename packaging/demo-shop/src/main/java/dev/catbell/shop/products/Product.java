package dev.catbell.shop.products;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.catbell.shop.prices.Price;
import dev.catbell.shop.prices.Prices;
import dev.catbell.shop.promotions.Promotion;
import dev.catbell.shop.reviews.Review;
import dev.catbell.shop.stock.Stock;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A product as the API shows it. Populators fill it in. */
public final class Product {
    public @Nullable String code;
    public @Nullable String name;
    public @Nullable String url;
    public @Nullable String summary;
    public @Nullable String manufacturer;
    public @Nullable String baseProduct;
    public @Nullable Boolean purchasable;
    public @Nullable Price price;
    public Prices.@Nullable PriceRange priceRange;
    public @Nullable List<Price> volumePrices;
    public @Nullable Stock stock;
    public @Nullable List<Image> images;
    public @Nullable List<Category> categories;
    public @Nullable List<Feature> classifications;
    public @Nullable List<Review> reviews;
    public @Nullable Integer numberOfReviews;
    public @Nullable BigDecimal averageRating;
    public @Nullable List<Promotion> potentialPromotions;

    /** The shop's own addition. No level has it, so it comes only when it is named. */
    @JsonProperty("data_sheet")
    public @Nullable DataSheet dataSheet;

    public record Image(
            String url,
            String format,
            String imageType,
            String altText,
            @Nullable Integer galleryIndex) {}

    public record Category(String code, String name) {}

    public record Feature(String name, String featureValue) {}

    public record DataSheet(String title, int pages, String energyClass) {}
}
