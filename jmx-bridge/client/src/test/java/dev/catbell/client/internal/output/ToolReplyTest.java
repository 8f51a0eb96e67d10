package dev.catbell.client.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.common.secrets.Secrets;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ToolReplyTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Property(tries = 60, seed = "18")
    void isBoundedAndCountsWhatItLeftOut(
            @ForAll @Size(max = 60) List<@IntRange(max = 20_000) Integer> lengths,
            @ForAll @IntRange(min = 1, max = 200) int limit)
            throws IOException {
        List<String> entries = lengths.stream()
                .map(length -> "\"\uD83D\uDC08".repeat(length / 3))
                .toList();

        String text = new ToolReply()
                .warn(entries)
                .list("first", entries, limit)
                .list("second", entries)
                .text();

        // The keys of a listing that found no room come on top.
        assertThat(text.length()).isLessThan(ToolReply.MOST_CHARACTERS + 100);
        assertThat(UTF_8.newEncoder().canEncode(text)).isTrue();
        JsonNode reply = JSON.readTree(text);
        for (String key : List.of("first", "second")) {
            assertThat(reply.path(key).size() + reply.path(key + "LeftOut").asInt())
                    .isEqualTo(entries.size());
        }
        assertThat(reply.path("first").size()).isLessThanOrEqualTo(limit);
    }

    @Test
    void aLongTraceKeepsItsHeadAndItsRootCause() throws IOException {
        String trace = "ServletException\n" + "\tat frame\n".repeat(5000) + "Caused by: no table, password=hunter2";

        String kept = JSON.readTree(new ToolReply().fact("trace", trace).text())
                .path("trace")
                .asText();

        assertThat(kept)
                .startsWith("ServletException")
                .contains("characters left out")
                .endsWith("Caused by: no table, password=" + Secrets.MASK);
    }
}
