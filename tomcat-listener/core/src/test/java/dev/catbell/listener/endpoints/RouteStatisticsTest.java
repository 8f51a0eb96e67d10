package dev.catbell.listener.endpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.catbell.api.endpoints.Usage;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class RouteStatisticsTest {
    @Property(seed = "5", tries = 200)
    void percentilesAreWithinSevenPercent(
            @ForAll @Size(min = 1, max = 200) List<@LongRange(min = 1, max = 600_000_000) Long> micros) {
        RouteStatistics calls = new RouteStatistics();
        micros.forEach(time -> calls.add(time, 42));
        List<Long> sorted = micros.stream().sorted().toList();

        Usage usage = calls.usage();

        assertThat(usage.calls()).isEqualTo(micros.size());
        assertThat(usage.p50Micros()).isCloseTo(sorted.get((sorted.size() + 1) / 2 - 1), withinPercentage(7));
        assertThat(usage.p95Micros())
                .isCloseTo(sorted.get((int) Math.ceil(sorted.size() * 0.95) - 1), withinPercentage(7));
    }
}
