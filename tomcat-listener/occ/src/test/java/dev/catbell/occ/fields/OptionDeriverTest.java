package dev.catbell.occ.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.common.fields.OptionRules;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionDeriverTest {
    enum Choice {
        BASIC,
        IMAGES,
        GALLERY,
        REVIEW,
        PROMOTIONS,
        PRICE,
        PRICE_RANGE,
        STOCK,
        DATA_SHEET
    }

    private final OptionDeriver<Choice> deriver = new OptionDeriver<>(
            Choice.class,
            OptionRules.PRODUCT.with("data_sheet", "DATA_SHEET").with("SHEET", "DATA_SHEET"),
            List.of(Choice.BASIC));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "code,name,price(formattedValue),images(DEFAULT),baseProduct|[BASIC, IMAGES, GALLERY, PRICE]",
                "|[BASIC, REVIEW, PRICE, PRICE_RANGE, STOCK]",
                "code,variantOptions(stock)|[BASIC]",
                "SHEET|[BASIC, DATA_SHEET]"
            })
    void derivesFromAValueAlone(String fields, String options) {
        assertThat(deriver.optionsForProduct(fields)).hasToString(options);
    }

    @ParameterizedTest
    @ValueSource(strings = {"MOBILE", "code,"})
    void whatItCannotJudgeNeedsEveryOption(String fields) {
        assertThat(deriver.optionsForProduct(fields)).containsExactlyInAnyOrder(Choice.values());
    }

    @Test
    void aMisspeltOptionFailsAtOnce() {
        assertThatThrownBy(() -> new OptionDeriver<>(Choice.class, OptionRules.NONE.with("stock", "STOK"), List.of()))
                .hasMessageContaining("Did you mean STOCK?");
    }
}
