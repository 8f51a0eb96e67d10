package dev.catbell.common.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldSetTest {
    private static final FieldType TEXT = new FieldType.Simple("string");

    private final Type price = new Type("Price", Map.of("BASIC", "value"));
    private final Type product = new Type(
            "Product",
            Map.of(
                    "BASIC",
                    "code",
                    "DEFAULT",
                    "BASIC,price(FULL)",
                    "LOOP",
                    "LOOP,DEFAULT",
                    "BROKEN",
                    "gone",
                    "DEEP",
                    "code,base(DEEP)"));

    FieldSetTest() {
        price.fields.put("value", TEXT);
        price.fields.put("currency", TEXT);
        product.fields.put("code", TEXT);
        product.fields.put("price", price);
        product.fields.put("base", product);
        product.fields.put("prices", new FieldType.MapOf(TEXT, price));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "BASIC|code",
                "DEFAULT|code price price.value price.currency",
                "LOOP|code price price.value price.currency",
                "price|price price.value",
                "price(),code()|price price.value code",
                "price(currency),price|price price.currency price.value",
                "prices|prices prices.key prices.value prices.value.value",
                "prices(()(currency))|prices prices.key prices.value prices.value.currency",
                "DEEP|code base base.code base.base base.base.code base.base.base base.base.base.code base.base.base.base"
            })
    void expands(String value, String paths) {
        assertThat(String.join(" ", FieldSet.of(value, product).paths())).isEqualTo(paths);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "code,price(Value)|11|Price has no field Value. Did you mean value?",
                "code(x)|5|simple type",
                "price.value|0|no field",
                "FULL(code)|0|is a level",
                "price(LOOP)|6|no field LOOP",
                "prices(value)|7|is a map",
                "price(()())|0|not a map",
                "code,BROKEN|5|In level BROKEN of Product"
            })
    void pointsAtTheMistake(String value, int position, String words) {
        assertThatThrownBy(() -> FieldSet.of(value, product)).isInstanceOfSatisfying(FieldsException.class, e -> {
            assertThat(e.problem()).contains(words);
            assertThat(e.position()).isEqualTo(position);
        });
    }

    @Test
    void refusesMoreThanFiftyThousandFields() {
        Type wide = new Type("Wide", Map.of());
        IntStream.range(0, 20).forEach(i -> wide.fields.put("f" + i, wide));
        assertThatThrownBy(() -> FieldSet.of("FULL", wide)).hasMessageContaining("more than 50000 fields");
    }

    @Test
    void derivesOptionsFromNamesAndPlatformLevels() {
        OptionRules rules = OptionRules.PRODUCT.with("data_sheet", "DATA_SHEET");
        assertThat(rules.optionsFor(Levels.productFields(FieldsParser.parse("data_sheet,code,images(url)"))))
                .containsExactly("IMAGES", "GALLERY", "DATA_SHEET");
        assertThat(rules.optionsFor(Levels.productFields(FieldsParser.parse("DEFAULT"))))
                .containsExactly("REVIEW", "PRICE", "PRICE_RANGE", "STOCK");
        assertThat(OptionRules.PRODUCT.optionsFor(Set.of("data_sheet"))).isEmpty();
    }

    @Test
    void platformLevelsLeaveOutWhatATypeLacks() {
        assertThat(Levels.ofPlatform("Image", Set.of("url", "altText")))
                .isEqualTo(Map.of("BASIC", "url", "DEFAULT", "url", "FULL", "url,altText"));
    }

    private static final class Type implements FieldType.Complex {
        final Map<String, FieldType> fields = new LinkedHashMap<>();
        private final String name;
        private final Map<String, String> levels;

        Type(String name, Map<String, String> levels) {
            this.name = name;
            this.levels = levels;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Set<String> fieldNames() {
            return fields.keySet();
        }

        @Override
        public FieldType typeOf(String fieldName) {
            return fields.get(fieldName);
        }

        @Override
        public Map<String, String> levels() {
            return levels;
        }
    }
}
