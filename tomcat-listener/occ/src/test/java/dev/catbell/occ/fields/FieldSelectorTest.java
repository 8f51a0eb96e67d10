package dev.catbell.occ.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldSelectorTest {
    record Price(BigDecimal value, String currency) {}

    static class Item {
        public String id = "i";
    }

    static class Product extends Item {
        public String code = "c";
        public Price[] history = {new Price(new BigDecimal("1.50"), "USD")};
        public Map<String, List<Price>> prices = Map.of("retail", List.of(history));
        public Object anything = history[0];
        public Product base = this;

        @JsonProperty("data_sheet")
        @JsonSerialize(using = ToStringSerializer.class)
        public int dataSheet = 7;

        @JsonIgnore
        public String secret = "s";
    }

    private final FieldSelector selector = new FieldSelector(
            new ObjectMapper(),
            List.of(
                    new LevelMapping(Price.class, Map.of("BASIC", "value")),
                    new LevelMapping(Product.class, Map.of("BASIC", "code", "LOOP", "base(LOOP)")),
                    new LevelMapping(Product.class, Map.of("BASIC", "data_sheet"))));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "BASIC|{'code':'c','data_sheet':'7'}", "history|{'history':[{'value':1.50}]}",
                "prices|{'prices':{'retail':[{'value':1.50}]}}",
                        "prices(()(currency))|{'prices':{'retail':[{'currency':'USD'}]}}",
                "anything|{'anything':{'value':1.50,'currency':'USD'}}", "LOOP|{'base':{'base':{'base':{'base':{}}}}}"
            })
    void trims(String fields, String json) {
        assertThat(selector.trim(new Product(), selector.select(fields, Product.class)))
                .hasToString(json.replace('\'', '"'));
    }

    @Test
    void onlyFullHasInheritedFields() {
        assertThat(selector.select("DEFAULT", Product.class).names())
                .contains("code")
                .doesNotContain("id", "secret");
        assertThat(selector.select("FULL", Product.class).names())
                .contains("code", "id")
                .doesNotContain("secret");
    }

    @Test
    void anIgnoredFieldCannotBeAskedFor() {
        assertThatThrownBy(() -> selector.select("secret", Product.class)).isInstanceOf(ConversionException.class);
    }

    @Test
    void aMistakeInAMappingFailsAtOnce() {
        List<LevelMapping> mistaken = List.of(new LevelMapping(Price.class, Map.of("FULL", "valu")));

        assertThatThrownBy(() -> new FieldSelector(new ObjectMapper(), mistaken))
                .hasMessageContainingAll("FULL of Price", "valu");
    }
}
