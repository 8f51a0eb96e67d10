package dev.catbell.shop.products;

import dev.catbell.common.fields.OptionRules;
import dev.catbell.occ.converters.ConfigurablePopulator;
import dev.catbell.occ.fields.LevelMapping;
import dev.catbell.occ.fields.OptionDeriver;
import dev.catbell.shop.catalog.ProductRow;
import dev.catbell.shop.prices.Price;
import dev.catbell.shop.prices.Prices;
import dev.catbell.shop.promotions.Promotions;
import dev.catbell.shop.reviews.Reviews;
import dev.catbell.shop.stock.Stock;
import dev.catbell.shop.stock.Warehouse;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

@Configuration(proxyBeanMethods = false)
class ProductConfiguration {
    @Bean
    ConfigurablePopulator<ProductRow, Product, ProductOption> productConfiguredPopulator(
            JdbcClient sql, Prices prices, Reviews reviews, Promotions promotions, Warehouse warehouse) {
        return new ConfigurablePopulator<ProductRow, Product, ProductOption>()
                .with(ProductOption.IMAGES, new ImagePopulator(sql, "PRIMARY"))
                .with(ProductOption.GALLERY, new ImagePopulator(sql, "GALLERY"))
                .with(ProductOption.REVIEW, new ReviewPopulator(reviews))
                .with(ProductOption.PROMOTIONS, new PromotionPopulator(promotions))
                .with(ProductOption.PRICE, new PricePopulator(prices))
                .with(ProductOption.PRICE_RANGE, new PriceRangePopulator(prices))
                .with(ProductOption.VOLUME_PRICES, new VolumePricePopulator(prices))
                .with(ProductOption.STOCK, new StockPopulator(warehouse))
                .with(ProductOption.CATEGORIES, new CategoryPopulator(sql))
                .with(ProductOption.CLASSIFICATION, new ClassificationPopulator(sql))
                .with(ProductOption.DATA_SHEET, new DataSheetPopulator(sql));
    }

    @Bean
    OptionDeriver<ProductOption> productOptions() {
        OptionRules rules = OptionRules.PRODUCT
                .with("averageRating", "REVIEW")
                .with("volumePrices", "VOLUME_PRICES")
                .with("categories", "CATEGORIES")
                .with("classifications", "CLASSIFICATION")
                .with("data_sheet", "DATA_SHEET");
        return new OptionDeriver<>(ProductOption.class, rules, List.of());
    }

    @Bean
    LevelMapping productLevels() {
        return LevelMapping.ofPlatform("Product", Product.class);
    }

    @Bean
    LevelMapping priceLevels() {
        return LevelMapping.ofPlatform("Price", Price.class);
    }

    @Bean
    LevelMapping stockLevels() {
        return LevelMapping.ofPlatform("Stock", Stock.class);
    }

    @Bean
    LevelMapping imageLevels() {
        return LevelMapping.ofPlatform("Image", Product.Image.class);
    }

    @Bean
    LevelMapping categoryLevels() {
        return LevelMapping.ofPlatform("Category", Product.Category.class);
    }

    @Bean
    LevelMapping searchPageLevels() {
        return LevelMapping.of(
                ProductSearchPage.class,
                "products,pagination",
                "products(DEFAULT),pagination",
                "products(FULL),pagination");
    }

    @Bean
    LevelMapping categoryListLevels() {
        return LevelMapping.of(
                CategoryController.CategoryList.class, "categories", "categories(DEFAULT)", "categories(FULL)");
    }
}
