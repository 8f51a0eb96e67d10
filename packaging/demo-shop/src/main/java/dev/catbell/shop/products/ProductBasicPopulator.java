package dev.catbell.shop.products;

import dev.catbell.occ.converters.Converter;
import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

@Component
@Order(1)
@Converter("productConverter")
class ProductBasicPopulator implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        product.code = row.code();
        product.name = row.name();
        product.summary = row.summary();
        product.manufacturer = row.manufacturer();
        product.baseProduct = row.baseProduct();
    }
}
