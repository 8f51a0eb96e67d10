package dev.catbell.shop.products;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.catalog.Catalog;
import dev.catbell.shop.catalog.ProductRow;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/products")
@Tag(name = "Products")
class ProductController {
    record SuggestionList(List<String> suggestions) {}

    private final Catalog catalog;
    private final ProductFacade products;

    ProductController(Catalog catalog, ProductFacade products) {
        this.catalog = catalog;
        this.products = products;
    }

    @GetMapping("/{productCode}")
    @Operation(operationId = "getProduct", summary = "Gets a product")
    Product getProduct(@PathVariable String productCode, @Fields FieldSet fields) {
        return products.build(catalog.product(productCode), fields);
    }

    @GetMapping("/search")
    @Operation(operationId = "getProducts", summary = "Searches the products")
    ProductSearchPage getProducts(
            @RequestParam(defaultValue = "") String query,
            @RequestParam(defaultValue = "0") int currentPage,
            @RequestParam(defaultValue = "20") int pageSize,
            @Fields FieldSet fields) {
        return products.page(catalog.search(query), currentPage, pageSize, fields);
    }

    @GetMapping("/suggestions")
    @Operation(operationId = "getSuggestions", summary = "Suggests product names for a search term")
    SuggestionList getSuggestions(@RequestParam String term, @Fields FieldSet fields) {
        return new SuggestionList(catalog.suggestions(term));
    }

    @GetMapping("/{productCode}/references")
    @Operation(operationId = "getProductReferences", summary = "Lists the other products of a product's category")
    ProductSearchPage getProductReferences(
            @PathVariable String productCode,
            @RequestParam(defaultValue = "20") int pageSize,
            @Fields FieldSet fields) {
        List<ProductRow> others = catalog
                .inCategory(catalog.product(productCode).category())
                .stream()
                .filter(row -> !row.code().equals(productCode))
                .toList();
        return products.page(others, 0, pageSize, fields);
    }
}
