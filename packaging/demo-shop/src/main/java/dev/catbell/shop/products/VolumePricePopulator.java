package dev.catbell.shop.products;

import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import dev.catbell.shop.prices.Prices;

record VolumePricePopulator(Prices prices) implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        product.volumePrices = prices.byVolume(row.code());
    }
}
