package dev.catbell.testkit.webapps.shop;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.concurrent.Callable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.core.env.Environment;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Shop")
class ShopController {
    private final Environment environment;
    private final Cache products;
    private final Cache countries;
    private final javax.cache.Cache<String, String> prices;

    ShopController(
            Environment environment,
            @Qualifier("productCaches") CacheManager productCaches,
            @Qualifier("countryCaches") CacheManager countryCaches,
            javax.cache.CacheManager priceCaches) {
        this.environment = environment;
        products = requireNonNull(productCaches.getCache("products"));
        countries = requireNonNull(countryCaches.getCache("countries"));
        prices = priceCaches.getCache("prices");
    }

    @GetMapping("/products/{code}")
    @Operation(operationId = "getProduct", summary = "Get a product", tags = "Products")
    ResponseEntity<String> product(@PathVariable String code) {
        if (code.equals("missing")) {
            return ResponseEntity.status(404).body("No such product");
        }
        countries.put("DE", "Germany");
        if (prices.get(code) == null) {
            prices.put(code, "9.99");
        }
        return ResponseEntity.ok()
                .header("Cache-Control", "max-age=300")
                .eTag("\"1\"")
                .body(products.get(code, () -> "Product " + code));
    }

    @DeleteMapping("/products/{code}")
    @Operation(operationId = "deleteProduct", summary = "Delete a product", tags = "Products")
    String delete(@PathVariable String code) {
        return "Deleted " + code;
    }

    @GetMapping("/carts/{id}")
    @Operation(operationId = "getCart", summary = "Get a cart", tags = "Carts")
    String cart(@PathVariable String id) {
        return "Cart " + id;
    }

    @GetMapping("/export")
    @Operation(operationId = "getLegacyExport")
    String export() {
        return "Export";
    }

    @GetMapping("/stock/{code}")
    Callable<String> stock(@PathVariable String code) {
        return () -> "Stock " + code;
    }

    @GetMapping("/property")
    @Operation(operationId = "getProperty")
    String property(@RequestParam String key) {
        return String.valueOf(environment.getProperty(key));
    }

    @GetMapping("/api-docs")
    @Operation(operationId = "getApiDocs")
    String document() {
        return """
                {"openapi": "3.0.1", "info": {"title": "Test shop", "version": "2"}, "paths": {
                  "/products/{code}": {"get": {"operationId": "getProduct"}, "delete": {"operationId": "deleteProduct"}},
                  "/carts/{id}": {"get": {"operationId": "getCart"}}}}
                """;
    }
}
