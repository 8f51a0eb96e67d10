package dev.catbell.listener.requests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InFlightRequestsTest {
    private final InFlightRequests running = new InFlightRequests();
    private final List<RequestContext> moreThanSlots = Stream.generate(
                    () -> new RequestContext("GET", "/", null, false))
            .limit(5000)
            .toList();

    @Test
    void behavesLikeASetAlsoWhereRequestsShareASlot() {
        Set<RequestContext> expected = new HashSet<>();
        Random random = new Random(3);
        for (int step = 0; step < 30_000; step++) {
            RequestContext request = moreThanSlots.get(random.nextInt(moreThanSlots.size()));
            assertThat(running.contains(request)).isEqualTo(expected.contains(request));
            if (random.nextBoolean()) {
                assertThat(running.remove(request)).isEqualTo(expected.remove(request));
            } else if (expected.add(request)) {
                running.add(request);
            }
        }

        assertThat(running.stream().toList()).hasSameSizeAs(expected).allMatch(expected::contains);
    }

    @Test
    void clearingLeavesNone() {
        moreThanSlots.forEach(running::add);

        running.clear();

        assertThat(running.stream()).isEmpty();
    }
}
