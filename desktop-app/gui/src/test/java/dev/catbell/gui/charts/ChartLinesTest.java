package dev.catbell.gui.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartLinesTest {
    private record Point(int second, double value) {}

    @Test
    void aNodeThatMissesOneReadingStillCounts_butNotOneThatHasGone() {
        List<List<Point>> nodes = new ArrayList<>(Collections.nCopies(4, points(30, 0, 2, 4, 20)));
        nodes.add(points(0, 0, 4));

        List<Map<Instant, Double>> lines = ChartLines.of(
                nodes, point -> Instant.ofEpochSecond(point.second()), point -> OptionalDouble.of(point.value()));

        assertThat(lines.get(0).values()).containsExactly(24.0, 24.0, 24.0, 30.0);
        assertThat(lines.get(2).values()).containsExactly(0.0, 0.0, 0.0, 30.0);
    }

    private static List<Point> points(double value, int... seconds) {
        return IntStream.of(seconds)
                .mapToObj(second -> new Point(second, value))
                .toList();
    }
}
