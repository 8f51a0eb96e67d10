package dev.catbell.shop.products;

import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import dev.catbell.shop.stock.Warehouse;

record StockPopulator(Warehouse warehouse) implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        product.stock = warehouse.stockOf(row.code());
    }
}
