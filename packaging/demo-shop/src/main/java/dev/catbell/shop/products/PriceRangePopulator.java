package dev.catbell.shop.products;

import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import dev.catbell.shop.prices.Prices;

record PriceRangePopulator(Prices prices) implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        product.priceRange = prices.rangeOfVariants(row.code()).orElse(null);
    }
}
