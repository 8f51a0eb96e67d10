package dev.catbell.shop.caches;

import static dev.catbell.shop.RunningShop.SITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.shop.ShopTest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.util.DigestUtils;

class CachingTest extends ShopTest {
    private static final String PRICE = "/products/1003?fields=price(formattedValue)";

    @Test
    void theEtagComesFromTheContentAloneAndGives304() {
        HttpResponse<String> first = SHOP.get("/products/1001");
        String etag = header(first, "ETag");
        HttpResponse<String> again = SHOP.get("/products/1001", "If-None-Match", etag);

        assertThat(etag).contains(DigestUtils.md5DigestAsHex(first.body().getBytes(UTF_8)));
        assertThat(again.statusCode()).isEqualTo(304);
        assertThat(header(again, "Cache-Control")).isEqualTo("max-age=300, stale-while-revalidate=30");
        assertThat(SHOP.get("/products/1002", "If-None-Match", etag).statusCode())
                .isEqualTo(200);
    }

    @Test
    void aPolicyChangesLiveButNeverSharesAUsersReply() {
        SHOP.overrides().put("catbell.cache.control.product", "public, max-age=7");
        SHOP.overrides().put("catbell.cache.control.cart", "public, max-age=8");

        assertThat(header(SHOP.get(PRICE), "Cache-Control")).isEqualTo("public, max-age=7");
        assertThat(header(SHOP.get(PRICE), "Vary")).isEqualTo("Authorization, Accept, Accept-Language");
        assertThat(header(as("wholesale", "GET", PRICE, ""), "Cache-Control")).isEqualTo("private, max-age=7");
        assertThat(header(SHOP.get("/users/anonymous/carts/demo"), "Cache-Control"))
                .isEqualTo("private, max-age=8");
        assertThat(header(SHOP.get("/products/none"), "Cache-Control")).isEqualTo("no-store");
    }

    @Test
    void aSecondUserNeverGetsTheFirstUsersPrice() {
        SHOP.clearCaches();
        for (int round = 0; round < 2; round++) {
            assertThat(as("wholesale", "GET", PRICE, "").body()).contains("$1,519.20");
            assertThat(as("regular", "GET", PRICE, "").body()).contains("$1,899.00");
            assertThat(SHOP.get(PRICE).body()).contains("$1,899.00");
        }
    }

    @Test
    void twoHundredSimultaneousRequestsCauseOneLoad() {
        SHOP.clearCaches();

        long loads = SHOP.countQueries("price ", () -> {
            List<CompletableFuture<HttpResponse<String>>> replies = Stream.generate(
                            () -> SHOP.http().send("GET", SITE + PRICE, ""))
                    .limit(200)
                    .toList();
            assertThat(replies)
                    .allSatisfy(reply -> assertThat(reply.join().body()).contains("$1,899.00"));
        });

        assertThat(loads).isEqualTo(1);
    }
}
