package dev.catbell.client.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.StartupNotice;
import dev.catbell.common.notice.Notice;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class StartupNoticeReaderTest {
    private static final Notice READY = new Notice("shop is ready", "Started in 1 s.", false);

    private final StartupNoticeReader reader = new StartupNoticeReader();

    @Test
    void aStatusFromBeforeTheTakeOverDoesNotCostTheNotice() {
        assertThat(reader.noticeFor(ready(Duration.ZERO, false), true)).isEmpty();
        assertThat(reader.noticeFor(ready(Duration.ofSeconds(1), true), true)).contains(READY);
        assertThat(reader.noticeFor(ready(Duration.ofSeconds(2), true), true)).isEmpty();
    }

    @Test
    void whatARemoteNodeShowsByItselfIsShownHereOnce() {
        assertThat(reader.noticeFor(ready(Duration.ZERO, false), false)).contains(READY);
        assertThat(reader.noticeFor(ready(Duration.ofSeconds(1), false), false)).isEmpty();
    }

    @Test
    void aStartThatEndedLongAgoIsNoNews() {
        assertThat(reader.noticeFor(ready(Duration.ofHours(1), true), true)).isEmpty();
    }

    private static NodeStatus ready(Duration since, boolean leftToWatchers) {
        long startupMillis = 1000;
        return new NodeStatus(
                "shop",
                List.of(),
                NodeState.READY,
                "start",
                startupMillis,
                0,
                startupMillis + since.toMillis(),
                0,
                0,
                List.of(),
                List.of(),
                List.of(),
                0,
                0,
                0,
                false,
                false,
                new StartupNotice(READY.title(), READY.message(), false, leftToWatchers));
    }
}
