package dev.catbell.shop.promotions;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.api.UnknownIdentifierException;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/promotions")
@Tag(name = "Promotions")
class PromotionController {
    record PromotionList(List<Promotion> promotions) {}

    private final Promotions promotions;

    PromotionController(Promotions promotions) {
        this.promotions = promotions;
    }

    @GetMapping
    @Operation(operationId = "getPromotions", summary = "Lists the promotions that are running")
    PromotionList getPromotions(@Fields FieldSet fields) {
        return new PromotionList(promotions.activeAt(Instant.now()));
    }

    @GetMapping("/{code}")
    @Operation(operationId = "getPromotion", summary = "Gets a promotion")
    Promotion getPromotion(@PathVariable String code, @Fields FieldSet fields) {
        return promotions.find(code).orElseThrow(() -> new UnknownIdentifierException("promotion", code));
    }
}
