package dev.catbell.client.logging.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.logging.LogLine;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RepeatedLinesTest {
    @Test
    void aLiveLineIsKnownAlthoughAnOlderNodeMaskedAndCutItDifferently() {
        String lengthy = "x".repeat(5000);
        RepeatedLines repeated = new RepeatedLines(
                List.of(line(1, "GET /reset?code=… failed"), line(1, lengthy.substring(0, 2000) + "…")));

        assertThat(repeated.strikeOff(line(1, "GET /reset;jsessionid=9?code=7 failed")))
                .isTrue();
        assertThat(repeated.strikeOff(line(1, lengthy))).isTrue();
    }

    @Test
    void aRecordedLineStandsForOneLiveLineOfItsMoment() {
        RepeatedLines repeated =
                new RepeatedLines(List.of(line(1, "no stock"), line(1, "no stock"), line(1, "no price")));

        assertThat(repeated.strikeOff(line(2, "no stock"))).isFalse();
        assertThat(Stream.generate(() -> repeated.strikeOff(line(1, "no stock")))
                        .limit(3))
                .containsExactly(true, true, false);
    }

    private static LogLine line(long time, String message) {
        return new LogLine(0, time, "WARN", "shop.Cart", "exec-1", message, "");
    }
}
