package dev.catbell.shop.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.shop.ShopTest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestrictionsTest extends ShopTest {
    private static final String DISABLED = "commercewebservices.api.restrictions.disabled.endpoints";
    private static final String HIDDEN = "commercewebservices.api.restrictions.hidden.endpoints";
    private static final String REVIEWS = "/{baseSiteId}/products/{productCode}/reviews";

    @Test
    void aDisabledOperationGoesAtOnceAndUndoRestoresTheDocument() {
        String before = document().body();
        assertThat(json(document()).path("paths").path(REVIEWS).fieldNames())
                .toIterable()
                .containsExactly("get", "post");

        SHOP.overrides().put(DISABLED, "createProductReview");

        assertThat(as("regular", "POST", "/products/1001/reviews", "{}").statusCode())
                .isEqualTo(404);
        assertThat(SHOP.get("/products/1001/reviews").statusCode()).isEqualTo(200);
        assertThat(json(document()).path("paths").path(REVIEWS).fieldNames())
                .toIterable()
                .containsExactly("get");

        SHOP.overrides().clear();

        assertThat(as("regular", "POST", "/products/1001/reviews", "{}").statusCode())
                .isEqualTo(400);
        assertThat(document().body()).isEqualTo(before).doesNotContain("x-catbell");
    }

    @Test
    void aHiddenOperationAnswersButLeavesWithItsPathAndTag() {
        assertThat(document().body()).contains("/basesites", "Base Sites");

        SHOP.overrides().put(HIDDEN, "getBaseSites");

        assertThat(document().body()).doesNotContain("/basesites", "Base Sites").contains("Base Stores");
        assertThat(SHOP.http().get("/occ/v2/basesites").statusCode()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "GET,/occ/v2/electronics/titles",
        "HEAD,/occ/v2/electronics/titles",
        "GET,/occ/v2/electronics/%74itles",
        "GET,/occ/v2/electronics;a=b/titles;c=d",
        "GET,/occ/v2/electronics/titles?fields=FULL"
    })
    void noSpellingOfTheUrlGetsRoundIt(String method, String path) {
        assertThat(SHOP.http().send(method, path, "").join().statusCode()).isEqualTo(200);

        SHOP.overrides().put(DISABLED, "getTitles");

        assertThat(SHOP.http().send(method, path, "").join().statusCode()).isEqualTo(404);
    }

    @Test
    void itLooksLikeAnUnknownUrl() {
        SHOP.overrides().put(DISABLED, "getTitles");

        for (String accept : List.of("application/json", "application/xml")) {
            assertThat(SHOP.get("/titles", "Accept", accept).body())
                    .isEqualTo(SHOP.get("/nothing", "Accept", accept).body().replace("nothing", "titles"))
                    .contains("UnknownResourceError", "/occ/v2/electronics/titles");
        }
        assertThat(SHOP.get("/titles", "Accept", "application/xml").body()).contains("<errors><error>");
    }

    @Test
    void idsAreMatchedAsThePlatformDoes() {
        SHOP.overrides().put(DISABLED, "getCardTypes, getTitles,getlanguages");
        assertThat(List.of("/cardtypes", "/titles", "/languages"))
                .allMatch(path -> SHOP.get(path).statusCode() == 200);
        assertThat(document().body()).contains("/cardtypes");

        SHOP.overrides().put(DISABLED, "getCardTypesUsingGET");
        assertThat(SHOP.get("/cardtypes").statusCode()).isEqualTo(404);
        assertThat(document().body()).doesNotContain("/cardtypes");
    }

    private static HttpResponse<String> document() {
        return SHOP.http().get("/occ/v2/api-docs");
    }
}
