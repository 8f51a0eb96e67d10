package dev.catbell.common.requests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteChoiceTest {
    @ParameterizedTest
    @CsvSource({
        "GET /products/{code}, true",
        "get   /products/{code}, true",
        "ANY /products/{code}, true",
        "/products/{code}, true",
        "GET /products/7?fields=…, true",
        "POST /products/{code}, false",
        "GET /products, false",
        "GET /products/{code}/stock, false"
    })
    void aRouteOrAPathIsMatchedWhole(String typed, boolean included) {
        assertThat(RouteChoice.parse(typed).includes("GET", "GET /products/{code}", "/products/7?lang=…"))
                .isEqualTo(included);
    }

    @Test
    void aTextWithoutAPathIsRefused() {
        assertThatThrownBy(() -> RouteChoice.parse("products")).hasMessageContaining("GET /shop/products/{code}");
    }
}
