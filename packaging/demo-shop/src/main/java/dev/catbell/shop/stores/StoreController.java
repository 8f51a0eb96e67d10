package dev.catbell.shop.stores;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.api.Pagination;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/stores")
@Tag(name = "Stores")
class StoreController {
    record StoreFinderSearchPage(List<PointOfService> stores, Pagination pagination) {}

    private final PointsOfService points;

    StoreController(PointsOfService points) {
        this.points = points;
    }

    @GetMapping
    @Operation(operationId = "getStoreLocations", summary = "Lists the stores, a page at a time")
    StoreFinderSearchPage getStoreLocations(
            @RequestParam(defaultValue = "0") int currentPage,
            @RequestParam(defaultValue = "20") int pageSize,
            @Fields FieldSet fields) {
        Pagination page = Pagination.of(currentPage, pageSize, points.count());
        return new StoreFinderSearchPage(points.page(page), page);
    }

    @GetMapping("/{storeId}")
    @Operation(operationId = "getStoreLocation", summary = "Gets a store and its opening hours")
    PointOfService getStoreLocation(@PathVariable String storeId, @Fields FieldSet fields) {
        return points.named(storeId);
    }
}
