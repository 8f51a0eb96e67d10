package dev.catbell.common.errors;

import static dev.catbell.common.errors.ErrorRuleKey.PREFIX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorRulesTest {
    private final Map<String, String> properties = new HashMap<>();
    private final ErrorRules rules = new ErrorRules(properties::get, "shop");

    @Test
    void eachAttributeIsFoundOnItsOwn() {
        properties.put(PREFIX + "shop.CartException.status", "409 ");
        properties.put(PREFIX + "CartException.status", "410");
        properties.put(PREFIX + "CartException.messageFormatterType", "forward");
        properties.put(PREFIX + "DEFAULT.logstack", "false");

        ErrorHandling handling = rules.lookUp("CartException");

        assertThat(handling.settings())
                .extracting(ErrorSetting::value, ErrorSetting::property)
                .containsExactly(
                        tuple("409", PREFIX + "shop.CartException.status"),
                        tuple("false", PREFIX + "DEFAULT.logstack"),
                        tuple("FORWARD", PREFIX + "CartException.messageFormatterType"),
                        tuple("The application has encountered an error", ""));
        assertThat(handling.messageFor("own")).isEqualTo("own");
        assertThat(rules.lookUp("Other").messageFor("own")).doesNotContain("own");
    }

    @Test
    void aBadValueFallsBackWithAWarning() {
        properties.put(PREFIX + "shop.CartException.status", "teapot");
        properties.put(PREFIX + "CartException.status", "999");

        ErrorHandling handling = rules.lookUp("CartException");

        assertThat(handling.statusCode()).isEqualTo(400);
        assertThat(handling.warnings()).hasSize(2).first().asString().contains("shop.CartException.status", "teapot");
    }

    @Test
    void everyExceptionInTheNameBecomesError() {
        assertThat(ErrorHandling.typeOf("ExceptionMappingException")).isEqualTo("ErrorMappingError");
    }

    @ParameterizedTest
    @CsvSource({
        "shop.CartException.status,shop,CartException,status",
        "DEFAULT.message,'',DEFAULT,message",
        "status,'','',status"
    })
    void splitsAKey(String rest, String extension, String exception, String attribute) {
        ErrorRuleKey key = ErrorRuleKey.parse(PREFIX + rest).orElseThrow();
        assertThat(key).isEqualTo(new ErrorRuleKey(extension, exception, attribute));
        assertThat(key.property()).isEqualTo(PREFIX + rest);
        assertThat(ErrorRuleKey.parse(rest)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "CartException.logStack,Did you mean logstack",
        "shop.status,simple name",
        "com.acme.CartException.status,package",
        "shop.DEFAULT.status,per extension",
        "shopp.CartException.status,Did you mean shop"
    })
    void tellsWhyARuleIsNeverRead(String rest, String words) {
        assertThat(ErrorRuleKey.parse(PREFIX + rest)
                        .orElseThrow()
                        .whyNeverRead(Set.of("shop"))
                        .orElseThrow())
                .contains(words);
    }

    @Test
    void everyCandidateOfALookupCountsAsRead() {
        assertThat(rules.candidates("CartException", ErrorAttribute.STATUS))
                .hasSize(3)
                .allSatisfy(property -> assertThat(
                                ErrorRuleKey.parse(property).orElseThrow().whyNeverRead(Set.of("shop")))
                        .isEmpty());
    }
}
