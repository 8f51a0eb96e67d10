package dev.catbell.relay.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.relay.testing.FakeHost;
import java.io.IOException;
import org.jgroups.logging.Log;
import org.junit.jupiter.api.Test;

class RelayLogTest {
    private final FakeHost host = new FakeHost("a");
    private final RelayLog log = new RelayLog(host);

    @Test
    void aLineHasNoSecretAndNoLineBreak() {
        log.hide("tiger");

        log.debug(FakeHost.SECRET + " scott/tiger\r\nSEVERE jdbc:x://db;password=other");

        assertThat(host.log).containsExactly("DEBUG ******** scott/******** SEVERE jdbc:x://db;password=********");
    }

    @Test
    void jgroupsIsHeardOneLevelDownAndWarnsOnce() {
        Log jgroups = new JGroupsLog().getLog("any");
        RelayThreads threads = new RelayThreads(log);

        threads.execute(() -> {
            jgroups.error("%s failed", "a");
            jgroups.error("%s failed", "b");
            jgroups.warn("retrying", new IOException(FakeHost.SECRET));
            jgroups.info("chatter");
        });
        threads.close();

        assertThat(host.log)
                .containsExactly(
                        "WARNING JGroups: a failed",
                        "DEBUG JGroups: b failed",
                        "DEBUG JGroups: retrying: java.io.IOException: ********");
    }
}
