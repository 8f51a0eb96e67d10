package dev.catbell.shop.products;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.catalog.Catalog;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/categories")
@Tag(name = "Categories")
class CategoryController {
    record CategoryList(List<Product.Category> categories) {}

    private final JdbcClient sql;
    private final Catalog catalog;
    private final ProductFacade products;

    CategoryController(JdbcClient sql, Catalog catalog, ProductFacade products) {
        this.sql = sql;
        this.catalog = catalog;
        this.products = products;
    }

    @GetMapping
    @Operation(operationId = "getCategories", summary = "Lists the categories")
    CategoryList getCategories(@Fields FieldSet fields) {
        return new CategoryList(sql.sql("select * from category order by code")
                .query(Product.Category.class)
                .list());
    }

    @GetMapping("/{categoryId}/products")
    @Operation(operationId = "getProductsByCategory", summary = "Lists a category's products")
    ProductSearchPage getProductsByCategory(
            @PathVariable String categoryId,
            @RequestParam(defaultValue = "0") int currentPage,
            @RequestParam(defaultValue = "20") int pageSize,
            @Fields FieldSet fields) {
        return products.page(catalog.inCategory(categoryId), currentPage, pageSize, fields);
    }
}
