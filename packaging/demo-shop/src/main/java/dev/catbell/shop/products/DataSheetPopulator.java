package dev.catbell.shop.products;

import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import org.springframework.jdbc.core.simple.JdbcClient;

record DataSheetPopulator(JdbcClient sql) implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        product.dataSheet = sql.sql("select * from data_sheet where product = ?")
                .param(row.code())
                .query(Product.DataSheet.class)
                .optional()
                .orElse(null);
    }
}
