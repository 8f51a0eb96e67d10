package dev.catbell.shop.products;

import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import org.springframework.jdbc.core.simple.JdbcClient;

record CategoryPopulator(JdbcClient sql) implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        product.categories = sql.sql("select * from category where code = ?")
                .param(row.category())
                .query(Product.Category.class)
                .list();
    }
}
