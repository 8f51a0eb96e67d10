package dev.catbell.listener.requests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.requests.ServedRequest;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SlowRequestsTest {

    @Test
    void oneRouteDoesNotCrowdOutTheOthers_andOldRequestsGo() {
        AtomicLong now = new AtomicLong();
        SlowRequests slow = new SlowRequests(now::get);
        slow.add(new ServedRequest("GET", "/rare", "GET /rare", 0, 600, "", 200, null));
        for (int millis = 1000; millis < 2000; millis++) {
            slow.add(new ServedRequest("GET", "/often", "GET /often", 0, millis, "", 200, null));
        }

        assertThat(slow.slowestFirst())
                .extracting(ServedRequest::millis)
                .hasSize(11)
                .startsWith(1999L)
                .endsWith(1990L, 600L);
        now.set(Duration.ofMinutes(16).toMillis());
        assertThat(slow.slowestFirst()).isEmpty();
    }
}
