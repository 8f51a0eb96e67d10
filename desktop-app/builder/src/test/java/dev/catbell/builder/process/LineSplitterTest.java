package dev.catbell.builder.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LineSplitterTest {
    @Test
    void aProgressBarLeavesItsLastStateAndEachLineHasItsOwnEncoding() {
        byte[] bytes = "10%\r50%\rdone\r\n\ncaf\u00E9\ncaf\u00C3\u00A9".getBytes(StandardCharsets.ISO_8859_1);

        assertThat(split(bytes, 64)).containsExactly("done", "", "café", "café");
    }

    @Property(seed = "4", tries = 50)
    void noTextIsLostHoweverTheBytesArrive(
            @ForAll @IntRange(min = 1, max = 9000) int chunk, @ForAll @IntRange(max = 5000) int repeats) {
        String text = "aé€🔔".repeat(repeats);

        List<String> lines = split((text + "\r\n").getBytes(UTF_8), chunk);

        assertThat(String.join("", lines)).isEqualTo(text);
        assertThat(lines).allMatch(line -> line.length() <= LineSplitter.LONGEST_LINE);
    }

    private static List<String> split(byte[] bytes, int chunk) {
        List<String> lines = new ArrayList<>();
        LineSplitter splitter = new LineSplitter(StandardCharsets.ISO_8859_1, lines::add);
        for (int from = 0; from < bytes.length; from += chunk) {
            byte[] part = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + chunk));
            splitter.accept(part, part.length);
        }
        splitter.flush();
        return lines;
    }
}
