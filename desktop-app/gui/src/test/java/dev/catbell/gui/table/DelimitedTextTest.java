package dev.catbell.gui.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class DelimitedTextTest {
    private static final List<Column<String>> ONE = List.of(new Column<>("Value", 10, value -> value));

    @Property(seed = "11", tries = 1000)
    void aCellKeepsItsTextAndNeverBeginsAFormula(@ForAll("cells") String value) {
        String written = DelimitedText.CSV.rows(ONE, List.of(value));

        boolean quoted = written.startsWith("\"");
        String read = quoted ? written.substring(1, written.length() - 1).replace("\"\"", "\"") : written;
        assertThat(quoted ? "" : written).doesNotContain(",", "\n", "\r", "\"");
        assertThat(read.replace("'", "")).isEqualTo(value);
        assertThat(read.split(";", -1)).noneMatch(part -> part.strip().matches("(?s)[=+\\-@].*"));
    }

    @Test
    void numbersStayNumbers() {
        assertThat(DelimitedText.CSV.table(ONE, List.of("-1", "+2.5", "-1+1")))
                .isEqualTo("Value\r\n-1\r\n+2.5\r\n'-1+1\r\n");
    }

    @Provide
    Arbitrary<String> cells() {
        return Arbitraries.strings().withChars("=+-@;,\" \t\r\naé").ofMaxLength(8);
    }
}
