package dev.catbell.client.errors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.client.changes.Edit;
import dev.catbell.common.CatbellException;
import dev.catbell.common.errors.ErrorAttribute;
import dev.catbell.common.errors.ErrorHandling;
import dev.catbell.common.errors.ErrorRuleKey;
import dev.catbell.common.errors.ErrorSetting;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ErrorsTest {
    private static final String P = ErrorRuleKey.PREFIX;

    private final Errors errors = new Errors(
            Map.of(
                    "n",
                    new NodeErrorRules(
                            Map.of(
                                    P + "DEFAULT.message", "Sorry <b>",
                                    P + "CartException.status", "409",
                                    P + "shop.CartException.status", "teapot",
                                    P + "shop.CartException.logstack", "false",
                                    P + "com.shop.StockException.status", "410",
                                    P + "CartException.statsu", "500"),
                            List.of("shop"))),
            "");

    @Test
    void eachValueComesFromItsOwnProperty() {
        ErrorHandling cart = errors.explain("carterror").rows().get(0).first();
        assertThat(cart.settings())
                .extracting(ErrorSetting::property)
                .containsExactly(
                        P + "CartException.status", P + "shop.CartException.logstack", "", P + "DEFAULT.message");
        assertThat(Errors.preview(cart, "leak", true))
                .contains("<message>Sorry &lt;b&gt;</message>", "<type>CartError</type>")
                .doesNotContain("leak");
    }

    @Test
    void flagsRulesThatHaveNoEffect() {
        assertThat(errors.flags())
                .extracting(Errors.Flag::property)
                .containsExactlyInAnyOrder(
                        P + "shop.CartException.status",
                        P + "com.shop.StockException.status",
                        P + "CartException.statsu");
        assertThat(errors.table().rows())
                .extracting(row -> row.first().exception())
                .containsExactly("DEFAULT", "CartException");
    }

    @Test
    void anEditSetsThePropertyThatIsLookedUpFirst() {
        assertThat(errors.edit("CartException", ErrorAttribute.STATUS, "422"))
                .isEqualTo(Edit.config(P + "shop.CartException.status", "422"));
        assertThatThrownBy(() -> errors.edit("CartException", ErrorAttribute.STATUS, "42"))
                .isInstanceOf(CatbellException.class);
    }
}
