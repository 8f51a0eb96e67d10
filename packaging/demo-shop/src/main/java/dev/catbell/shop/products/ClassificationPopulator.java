package dev.catbell.shop.products;

import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import org.springframework.jdbc.core.simple.JdbcClient;

record ClassificationPopulator(JdbcClient sql) implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        product.classifications = sql.sql("select * from feature where product = ? order by name")
                .param(row.code())
                .query(Product.Feature.class)
                .list();
    }
}
