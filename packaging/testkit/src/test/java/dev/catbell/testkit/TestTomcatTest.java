package dev.catbell.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("end-to-end")
class TestTomcatTest {
    @Test
    void servesItsWebappsAndLeavesNothingBehind() {
        TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_9)
                .webapp("a", TestWebapp.LOG4J)
                .webapp("shop", TestWebapp.SHOP)
                .start();
        try (tomcat) {
            tomcat.freeze();
            tomcat.thaw();
            tomcat.get("/a/log?message=hello");

            assertThat(tomcat.log("a"))
                    .contains("INFO com.shop.cart.CartService hello")
                    .doesNotContain("DEBUG");
            assertThat(tomcat.get("/shop/v2/products/1").body())
                    .as(tomcat.console())
                    .isEqualTo("Product 1");
            assertThat(tomcat.get("/shop/v2/export").statusCode()).isEqualTo(404);
        }
        assertThat(tomcat.process().isAlive()).isFalse();
        assertThat(tomcat.base()).doesNotExist();
    }
}
