package dev.catbell.shop.products;

import dev.catbell.occ.converters.Converter;
import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

@Component
@Order(2)
@Converter("productConverter")
class ProductUrlPopulator implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        product.url = "/" + row.category() + "/p/" + row.code();
    }
}
