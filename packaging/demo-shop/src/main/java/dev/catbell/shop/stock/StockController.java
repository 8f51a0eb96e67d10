package dev.catbell.shop.stock;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.prices.Price;
import dev.catbell.shop.prices.Prices;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/products/{productCode}")
@Tag(name = "Products")
class StockController {
    record ProductAvailability(
            String productCode, Stock stock, @Nullable Price price) {}

    private final Warehouse warehouse;
    private final Prices prices;

    StockController(Warehouse warehouse, Prices prices) {
        this.warehouse = warehouse;
        this.prices = prices;
    }

    @GetMapping("/stock")
    @Operation(operationId = "getProductStock", summary = "Gets a product's stock level")
    Stock getProductStock(@PathVariable String productCode, @Fields FieldSet fields) {
        return warehouse.stockOf(productCode);
    }

    @GetMapping("/stockAndPrice")
    @Operation(operationId = "getProductStockAndPrice", summary = "Gets stock and price for a price comparison site")
    ResponseEntity<ProductAvailability> getProductStockAndPrice(
            @PathVariable String productCode, @Fields FieldSet fields) {
        // Deliberate mistake, for Catbell's cache advice to find: stock and price are kept for a day, with no ETag.
        return ResponseEntity.ok()
                .cacheControl(CacheControl.maxAge(Duration.ofDays(1)).cachePublic())
                .body(new ProductAvailability(
                        productCode,
                        warehouse.stockOf(productCode),
                        prices.of(productCode).orElse(null)));
    }
}
