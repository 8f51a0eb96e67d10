package dev.catbell.common.mbeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.common.CatbellException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class TypedTextTest {
    private static final List<String> TYPES = List.of(
            "int",
            "java.lang.Long",
            "float",
            "char",
            "boolean",
            "[J",
            "java.lang.String[]",
            "javax.management.ObjectName",
            "java.math.BigDecimal",
            "shop.Money");

    @Property(seed = "18", tries = 100)
    void numbersAndTheirArraysComeBackAsTheyWereWritten(@ForAll long[] numbers, @ForAll double decimal) {
        String written = Arrays.stream(numbers).mapToObj(Long::toString).collect(Collectors.joining(", "));

        assertThat(TypedText.parse("ids", "[J", written)).isEqualTo(numbers);
        assertThat(TypedText.parse("share", "double", Double.toString(decimal))).isEqualTo(decimal);
    }

    @Property(seed = "18", tries = 200)
    void anyTextGivesAValueOrAnErrorForTheUser(@ForAll @StringLength(max = 12) String text) {
        for (String type : TYPES) {
            try {
                assertThat(TypedText.parse("limit", type, text)).isNotNull();
            } catch (CatbellException refusal) {
                assertThat(refusal).hasMessageEndingWith(".");
            }
        }
    }

    @Test
    void whatDoesNotFitIsRefusedWithoutRepeatingASecret() {
        assertThatThrownBy(() -> TypedText.parse("limit", "int", "2147483648"))
                .hasMessageContaining("fits the type int");
        assertThatThrownBy(() -> TypedText.parse("share", "float", "1e99")).hasMessageContaining("a number");
        assertThatThrownBy(() -> TypedText.parse("password", "int", "hunter2")).hasMessageNotContaining("hunter2");
        assertThatThrownBy(() -> TypedText.parse("cash", "shop.Money", "1")).hasMessageContaining("cannot be typed in");
        assertThat(TypedText.parse("name", "java.lang.String", " a, b ")).isEqualTo(" a, b ");
    }
}
