package dev.catbell.shop.products;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.occ.converters.Populator;
import dev.catbell.shop.catalog.ProductRow;
import java.util.ArrayList;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Adds the images of one type to those that the product has already. */
record ImagePopulator(JdbcClient sql, String imageType) implements Populator<ProductRow, Product> {
    @Override
    public void populate(ProductRow row, Product product) {
        List<Product.Image> images = new ArrayList<>(requireNonNullElse(product.images, List.of()));
        images.addAll(sql.sql("select * from image where product = ? and image_type = ? order by url")
                .params(row.code(), imageType)
                .query(Product.Image.class)
                .list());
        product.images = images;
    }
}
