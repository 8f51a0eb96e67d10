package dev.catbell.shop.catalog;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.HtmlUtils;

@RestController
@Tag(name = "Products")
class MediaController {
    private static final String PICTURE = """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 160 100">
              <rect width="160" height="100" fill="hsl(%s 55%% 88%%)"/>
              <text x="80" y="56" font-family="sans-serif" font-size="16" text-anchor="middle" fill="#333">%s</text>
            </svg>
            """;

    private final Catalog catalog;

    MediaController(Catalog catalog) {
        this.catalog = catalog;
    }

    @GetMapping(path = "/{baseSiteId}/medias/{productCode}/{view}.svg", produces = "image/svg+xml")
    @Operation(operationId = "getProductImage", summary = "Draws a placeholder picture of a product")
    String getProductImage(@PathVariable String productCode, @PathVariable String view) {
        ProductRow product = catalog.product(productCode);
        int hue = Math.floorMod((product.name() + view).hashCode(), 360);
        return PICTURE.formatted(hue, HtmlUtils.htmlEscape(product.category()));
    }
}
