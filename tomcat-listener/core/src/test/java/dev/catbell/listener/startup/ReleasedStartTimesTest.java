package dev.catbell.listener.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedStartTimesTest {
    @Test
    void bothStartsOfTheServerAndOfEachWebappStillCount(@TempDir Path state) throws IOException {
        Files.copy(Path.of("src/test/resources/released/starts.properties"), state.resolve("starts.properties"));
        try (StateFolder folder = new StateFolder(() -> state)) {
            StartTimes released = new StartTimes(folder);
            assertThat(released.expectedMillis(StartTimes.SERVER)).isEqualTo(2378);
            assertThat(released.expectedMillis("/app")).isEqualTo(587);
            assertThat(released.expectedMillis("/shop")).isEqualTo(977);

            // With a quicker third start, the median is the other released time.
            released.record(Map.of(StartTimes.SERVER, 1L, "/app", 1L, "/shop", 1L));

            StartTimes next = new StartTimes(folder);
            assertThat(next.expectedMillis(StartTimes.SERVER)).isEqualTo(2155);
            assertThat(next.expectedMillis("/app")).isEqualTo(571);
            assertThat(next.expectedMillis("/shop")).isEqualTo(768);
        }
    }
}
