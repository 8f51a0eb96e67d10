package dev.catbell.shop.products;

import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import dev.catbell.shop.promotions.Promotions;

record PromotionPopulator(Promotions promotions) implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        product.potentialPromotions = promotions.ofCategory(row.category());
    }
}
