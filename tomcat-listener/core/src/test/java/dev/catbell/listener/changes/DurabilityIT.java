package dev.catbell.listener.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangeResult.Outcome;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("matrix")
class DurabilityIT {
    @Test
    void timedAndKeptChangesSurviveAKillAndADamagedJournal() throws IOException {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_9)
                .listener("shop-1")
                .webapp("a", TestWebapp.LOG4J)
                .webapp("shop", TestWebapp.SHOP)
                .start()) {
            tomcat.mxbean(LoggingMXBean.class).setLevelFor("com.shop.cart", "DEBUG", "1h");
            tomcat.mxbean(EndpointsMXBean.class).disable("getCart", "keep");
            ConfigMXBean config = tomcat.mxbean(ConfigMXBean.class);
            config.setValueFor("mail.password", Nodes.MARKER, "keep");
            config.setValue("shop.name", "Until the restart");
            config.setValueFor("to.be.damaged", "x", "keep");
            tomcat.kill();
            tomcat.edit("catbell/changes.journal", text -> text.replace("to.be.damaged", "to.be.d4maged"));
            tomcat.edit("catbell/history.journal", text -> text.substring(0, text.length() - 20));

            tomcat.launch();

            assertThat(firstAnswer(tomcat, "/shop/v2/carts/1")).isEqualTo(404);
            assertThat(Nodes.logsDebug(tomcat, "a")).isTrue();
            assertThat(Stream.of("mail.password", "to.be.damaged", "shop.name")
                            .map(key ->
                                    tomcat.get("/shop/v2/property?key=" + key).body()))
                    .containsExactly(Nodes.MARKER, "null", "Test shop");
            tomcat.awaitConsole("3 changes are active. Part of the journal was damaged.");
            await().atMost(Nodes.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    tomcat.mxbean(ChangesMXBean.class).getHistory())
                            .extracting(JournalEntry::event)
                            .containsExactly(
                                    "applied", "applied", "applied", "applied", "damaged", "damaged", "restarted"));
            assertThat(tomcat.mxbean(ChangesMXBean.class).getHistory().get(0).author())
                    .isEqualTo(System.getProperty("user.name") + " (JMX)");
            await().atMost(Nodes.PATIENCE)
                    .until(() -> Folders.read(tomcat.base().resolve("catbell/changes.journal.damaged"))
                            .contains("d4maged"));
            await().atMost(Nodes.PATIENCE)
                    .until(() -> tomcat.catbellHome().resolve("run").toFile().list().length == 1);
        }
    }

    /** A limit on file size fills the disk for one process, and binds root too. */
    @Test
    void aFullDiskRefusesToKeepAndCatchesUpLater() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/prlimit")), "prlimit is not installed");
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_11)
                .listener()
                .webapp("a", TestWebapp.PLAIN)
                .start()) {
            Change early = Nodes.change(ChangeKinds.CONFIG, "early", "kept", Lifetime.KEPT, 0);
            Nodes.apply(tomcat, early);
            limitFileSize(tomcat, "0:");

            ChangeResult refused =
                    Nodes.apply(tomcat, Nodes.change(ChangeKinds.CONFIG, "late", "kept", Lifetime.KEPT, 0));
            ChangeResult passing =
                    Nodes.apply(tomcat, Nodes.change(ChangeKinds.CONFIG, "passing", "works", Lifetime.RESTART, 0));
            ChangeResult undone = tomcat.mxbean(ChangesMXBean.class).undo(early.id());

            assertThat(Stream.of(refused, passing, undone))
                    .extracting(ChangeResult::outcome)
                    .containsExactly(Outcome.FAILED, Outcome.APPLIED, Outcome.UNDONE);
            assertThat(refused.notes().get(0))
                    .contains("would not survive a restart", "changes.journal", "free disk space");
            assertThat(undone.notes().get(0)).contains("not on the disk yet");
            assertThat(Stream.of("early", "late", "passing")
                            .map(key -> tomcat.get("/a/property?key=" + key).body()))
                    .containsExactly("null", "null", "works");

            limitFileSize(tomcat, "unlimited:");
            await().atMost(Nodes.PATIENCE)
                    .until(() -> Folders.read(tomcat.base().resolve("catbell/changes.journal"))
                            .contains("undone\t" + early.id()));
        }
    }

    @Test
    void aDiskThatCannotBeWrittenStopsNeitherTomcatNorPassingChanges() {
        // No folder can be made below a file, not even by root.
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_8_5)
                .attribute("stateDir", "conf/server.xml/state")
                .attribute("httpToken", "weak")
                .webapp("a", TestWebapp.PLAIN)
                .start()) {
            ConfigMXBean config = tomcat.mxbean(ConfigMXBean.class);

            assertThatThrownBy(() -> config.setValueFor("key", "kept", "keep"))
                    .isExactlyInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("Cannot write");
            assertThat(tomcat.get("/a/property?key=key").body()).isEqualTo("null");
            config.setValue("key", "passing");
            assertThat(tomcat.get("/a/property?key=key").body()).isEqualTo("passing");
            assertThat(tomcat.mxbean(NodeMXBean.class).getHooks())
                    .filteredOn(hook -> !hook.found())
                    .extracting(Hook::name)
                    .containsExactly("Journal", "HTTP entry");
            assertThat(tomcat.get("/catbell/jolokia").statusCode()).isEqualTo(404);
        }
    }

    private static int firstAnswer(TestTomcat tomcat, String path) {
        return await().atMost(Nodes.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .ignoreException(UncheckedIOException.class)
                .until(() -> tomcat.get(path).statusCode(), status -> true);
    }

    private static void limitFileSize(TestTomcat tomcat, String limit) throws Exception {
        assertThat(new ProcessBuilder(
                                "/usr/bin/prlimit",
                                "--pid",
                                Long.toString(tomcat.process().pid()),
                                "--fsize=" + limit)
                        .start()
                        .waitFor())
                .isZero();
    }
}
