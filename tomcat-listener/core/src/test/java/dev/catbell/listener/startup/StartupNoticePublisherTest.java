package dev.catbell.listener.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.common.notice.Notice;
import dev.catbell.listener.Nodes;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.testkit.Folders;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class StartupNoticePublisherTest {
    private static final Notice READY = new Notice("shop-1 is ready", "Started in 4.2 s.", false);

    private final AtomicLong nanos = new AtomicLong();

    @TempDir
    Path folder;

    @Test
    void theNodeRingsItselfWhenItsWatcherDoesNotComeBack() {
        StartupNoticePublisher notices = notices("command");
        notices.watch();
        notices.publish(READY);
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(NodeMXBean.WATCH_SECONDS));

        notices.showUnlessWatched();
        notices.watch();

        assertThat(notices.current().leftToWatchers()).isFalse();
        await().atMost(Nodes.PATIENCE).until(() -> rings().equals(READY.title() + "\n"));
    }

    @Test
    void aWatcherThatComesBackInTimeTakesTheNotice() {
        StartupNoticePublisher notices = notices("command");
        notices.watch();
        notices.publish(READY);
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(NodeMXBean.WATCH_SECONDS) - 1);

        notices.showUnlessWatched();
        notices.watch();

        assertThat(notices.current().leftToWatchers()).isTrue();
    }

    @Test
    void offMeansNoNoticeEvenOfAFailure() {
        StartupNoticePublisher notices = notices("OFF");
        notices.publish(READY);
        notices.publishLast(new Notice("shop-1 failed to start", "", true));

        assertThat(notices.current()).isNull();
        assertThat(rings()).isEmpty();
    }

    private StartupNoticePublisher notices(String notifier) {
        String command = "/bin/sh -c 'echo \"$0\" >> " + folder.resolve("rings") + "'";
        ServerLog log = new ServerLog();
        return new StartupNoticePublisher(
                new ListenerSettings(Map.of("notifier", notifier, "notifierCommand", command), Map.of(), Map.of(), log),
                nanos::get,
                log);
    }

    private String rings() {
        return Folders.read(folder.resolve("rings"));
    }
}
