package dev.catbell.listener.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.logging.LogLine;
import dev.catbell.api.logging.TailBatch;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.TestTomcat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TailIT {
    private final TestTomcat tomcat = Nodes.shared();
    private final TailMXBean tail = tomcat.mxbean(TailMXBean.class);

    @ParameterizedTest
    @ValueSource(strings = {"a", "b"})
    void showsEachLineOnceWithItsTraceAndWithoutSecrets(String webapp) {
        // Another test may just have had the webapp read its configuration again.
        await().atMost(Nodes.PATIENCE).untilAsserted(() -> {
            long start = tail.read(-1).last();
            tomcat.get("/" + webapp + "/log?message=password%3D" + Nodes.MARKER);
            tomcat.get("/" + webapp + "/fail?message=failed");

            List<LogLine> lines = tail.read(start).lines();

            assertThat(lines)
                    .extracting(line -> line.level() + " " + line.logger().replaceFirst(".*\\.", ""))
                    .containsExactly(
                            "INFO CartService",
                            "WARN CartService",
                            "ERROR CartService",
                            "INFO SearchService",
                            "WARN SearchService",
                            "ERROR SearchService",
                            "WARN Trail",
                            "ERROR Trail",
                            "INFO Importer",
                            "WARN Importer",
                            "ERROR Importer",
                            "ERROR CartService");
            assertThat(lines.get(0).message()).isEqualTo("password=" + Secrets.MASK);
            assertThat(lines.get(0).thread()).startsWith("http-");
            assertThat(lines.get(11).trace())
                    .contains("IllegalStateException: The cart is locked", "LoggingProbe.answer");
            assertThat(lines.toString()).doesNotContain(Nodes.MARKER);
        });
    }

    @Test
    void tellsHowManyLinesItDropped() {
        await().atMost(Nodes.PATIENCE).untilAsserted(() -> {
            long start = tail.read(-1).last();
            tomcat.get("/a/flood?lines=8000");

            TailBatch batch = tail.read(start);

            assertThat(batch.lines())
                    .hasSizeGreaterThan(2000)
                    .last()
                    .extracting(LogLine::message)
                    .isEqualTo("line 7999");
            assertThat(batch.dropped())
                    .isPositive()
                    .isEqualTo(8000 - batch.lines().size());
            assertThat(tail.getRecent().lines()).hasSize(500);
            assertThat(tail.read(batch.last()).lines()).isEmpty();
        });
    }
}
