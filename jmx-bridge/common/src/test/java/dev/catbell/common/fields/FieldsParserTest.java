package dev.catbell.common.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldsParserTest {
    @Test
    void keepsPositionsAndIgnoresSpaces() {
        List<FieldItem> items = FieldsParser.parse(" code , price ( value,FULL ) ");
        assertThat(items)
                .extracting(FieldItem::name, FieldItem::position)
                .containsExactly(tuple("code", 1), tuple("price", 8));
        assertThat(FieldItem.write(items)).isEqualTo("code,price(value,FULL)");
    }

    @Test
    void absentOrBlankMeansDefault() {
        assertThat(FieldItem.write(FieldsParser.parse(null))).isEqualTo("DEFAULT");
        assertThat(FieldItem.write(FieldsParser.parse(" "))).isEqualTo("DEFAULT");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "code,|5|name is missing", "a,,b|2|name is missing", "price(|6|name is missing",
                        "(a)|0|name is missing",
                "a(b,)|4|name is missing", "a(b(c)|1|never closed", "a(b))|4|closes nothing", "a b|2|missing before",
                "a(b)c|4|missing before", "a(b c)|4|missing before", "m((a))|5|two groups", "m((a)(b)|1|never closed"
            })
    void pointsAtTheMistake(String value, int position, String words) {
        assertThatThrownBy(() -> FieldsParser.parse(value)).isInstanceOfSatisfying(FieldsException.class, e -> {
            assertThat(e.problem()).contains(words);
            assertThat(e.pointInto(value)).isEqualTo(value + "\n" + " ".repeat(position) + "^");
        });
    }

    @Test
    void refusesHugeAndDeepValues() {
        assertThatThrownBy(() -> FieldsParser.parse("a(".repeat(20_000))).hasMessageContaining("deeper than 64");
        assertThatThrownBy(() -> FieldsParser.parse("a,".repeat(40_000))).hasMessageContaining("longer than");
    }

    @Test
    void everyValueThatSpartacusSendsParses() throws IOException {
        Path file = Path.of("../../../shared/data/spartacus-fields.txt");
        assumeTrue(Files.exists(file), "Skipped: shared/data/spartacus-fields.txt is not beside the checkout");
        List<String> values = Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        assertThat(values)
                .hasSize(38)
                .allSatisfy(value ->
                        assertThat(FieldItem.write(FieldsParser.parse(value))).isEqualTo(value.replace(" ", "")));
    }

    @Property(seed = "7", tries = 300)
    void aWellFormedValueIsWrittenBackAsItWas(@ForAll("wellFormed") String value) {
        assertThat(FieldItem.write(FieldsParser.parse(value))).isEqualTo(value);
    }

    @Property(seed = "7", tries = 2000)
    void anyTextParsesOrFailsAtAPlaceInIt(@ForAll("noise") String value) {
        try {
            assertThat(FieldsParser.parse(value)).isNotEmpty();
        } catch (FieldsException e) {
            assertThat(e.position()).isBetween(0, value.length());
        }
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.strings().withChars("ab,() ").ofMaxLength(12);
    }

    @Provide
    Arbitrary<String> wellFormed() {
        Arbitrary<String> name = Arbitraries.of("code", "FULL", "data_sheet");
        return Arbitraries.recursive(
                () -> name,
                inner -> Arbitraries.oneOf(
                                name,
                                Combinators.combine(name, inner).as((field, list) -> field + "(" + list + ")"),
                                Combinators.combine(inner, inner)
                                        .as((key, value) -> "map((" + key + ")(" + value + "))"))
                        .list()
                        .ofMinSize(1)
                        .ofMaxSize(3)
                        .map(items -> String.join(",", items)),
                0,
                3);
    }
}
