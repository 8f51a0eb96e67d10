package dev.catbell.shop.api;

import static dev.catbell.common.errors.ErrorRuleKey.PREFIX;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.shop.ShopTest;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsTest extends ShopTest {
    private static final String NO_REVIEWS = "/reviewers/newcomer/averageRating";
    private static final String RULE = PREFIX + "commercewebservices.NoReviewsException.";

    @Test
    void theAverageRatingGivesAnAnswerOneErrorOrTwo() {
        assertThat(json(SHOP.get("/reviewers/regular/averageRating"))
                        .path("averageRating")
                        .asDouble())
                .isEqualTo(4.25);

        JsonNode one = json(SHOP.get(NO_REVIEWS));
        assertThat(one.findValuesAsText("type")).containsExactly("NoReviewsError");
        assertThat(one.findValuesAsText("reason")).containsExactly("noReviews");

        assertThat(json(SHOP.get("/reviewers/outsider/averageRating")).findValuesAsText("subject"))
                .containsExactly("mail", "reviews");
    }

    @Test
    void aChangedRuleShapesTheNextReply() {
        assertThat(SHOP.get(NO_REVIEWS).statusCode()).isEqualTo(400);

        SHOP.overrides().put(RULE + "status", "422");
        SHOP.overrides().put(RULE + "messageFormatterType", "GENERIC");
        SHOP.overrides().put(PREFIX + "NoReviewsException.message", "Später ${maybe}");
        HttpResponse<String> reply = SHOP.get(NO_REVIEWS, "Accept", "application/xml");

        assertThat(reply.statusCode()).isEqualTo(422);
        assertThat(reply.body())
                .endsWith(
                        "<errorList><errors><message>Später ${maybe}</message><type>NoReviewsError</type></errors></errorList>");
    }

    @Test
    void aBadValueFallsBackWithAWarningAndLogstackDecidesOnTheTrace() throws IOException {
        Path log = Path.of("target/test-tomcat/logs/shop.log");
        int start = Files.readString(log).length();
        SHOP.overrides().put(RULE + "status", "teapot");

        assertThat(SHOP.get(NO_REVIEWS).statusCode()).isEqualTo(400);
        assertThat(Files.readString(log).substring(start))
                .contains(RULE + "status is ignored")
                .doesNotContain("\tat ");

        SHOP.overrides().put(RULE + "logstack", "true");
        SHOP.get(NO_REVIEWS);
        assertThat(Files.readString(log).substring(start)).contains("\tat dev.catbell.shop.reviews");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PUT|/titles|''|405|HttpRequestMethodNotSupportedError",
                "POST|/users|{|400|HttpMessageNotReadableError",
                "POST|/users|{}|400|ValidationError",
                "GET|/users/wholesale|''|401|AccessDeniedError",
                "POST|/users|{\"uid\":\"regular\",\"name\":\"n\",\"mail\":\"m\"}|409|AlreadyExistsError",
                "GET|/products/1001?fields=code,|''|400|ConversionError",
                "GET|/stores?pageSize=0|''|400|ValidationError"
            })
    void everyFailureHasOccsShape(String method, String path, String body, int status, String type) {
        HttpResponse<String> reply = as("regular", method, path, body);

        assertThat(reply.statusCode()).isEqualTo(status);
        assertThat(json(reply).findValuesAsText("type")).containsOnly(type);
        assertThat(header(reply, "Cache-Control")).isEqualTo("no-store");
        assertThat(header(reply, "Allow")).isEqualTo(status == 405 ? "GET" : "");
    }
}
