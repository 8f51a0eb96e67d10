package dev.catbell.builder.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnsiParserTest {
    private final AnsiParser parser = new AnsiParser();

    @Test
    void aStyleLastsUntilItIsResetEvenOverLines() {
        assertThat(parser.parse("a\u001B[1;91mb"))
                .containsExactly(new Span("a", Colour.DEFAULT, false), new Span("b", Colour.RED, true));
        assertThat(parser.parse("c\u001B[22md\u001B[me"))
                .containsExactly(
                        new Span("c", Colour.RED, true),
                        new Span("d", Colour.RED, false),
                        new Span("e", Colour.DEFAULT, false));
    }

    @ParameterizedTest
    @CsvSource({
        "38;5;196, RED",
        "38;5;10, GREEN",
        "38;5;244, GREY",
        "38;2;250;220;10, YELLOW",
        "48;5;31, DEFAULT",
        "90, GREY"
    })
    void richColoursBecomeTheNearestPlainOne(String code, Colour colour) {
        assertThat(parser.parse("\u001B[" + code + "mx")).containsExactly(new Span("x", colour, false));
    }

    @Test
    void cursorMovesTitlesAndLinksAreDropped() {
        String line =
                "\u001B[2K\u001B[?25l\u001B]0;title\u0007a\t\u001B]8;;file:///x\u001B\\b\u001B]8;;\u001B\\\u001B(B\b";

        assertThat(AnsiParser.text(parser.parse(line))).isEqualTo("a\tb");
    }

    @Property(seed = "4", tries = 500)
    void noControlSurvivesAndRenderedSpansReadBackTheSame(@ForAll("noise") String line) {
        List<Span> spans = new AnsiParser().parse(line);

        assertThat(AnsiParser.text(spans)).doesNotContainPattern("\\p{Cc}");
        spans.forEach(span -> assertThat(new AnsiParser().parse(span.ansi())).containsExactly(span));
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.of(
                        "\u001B",
                        "\u001B[",
                        "]",
                        "m",
                        ";",
                        ":",
                        "1",
                        "31",
                        "38",
                        "5",
                        "2",
                        "99999999999",
                        "\u0007",
                        "é",
                        "text")
                .list()
                .ofMaxSize(30)
                .map(parts -> String.join("", parts));
    }
}
