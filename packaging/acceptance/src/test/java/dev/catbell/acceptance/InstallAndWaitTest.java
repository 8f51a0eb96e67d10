package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InstallAndWaitTest {
    @TempDir
    Path home;

    @Test
    @Tag("end-to-end")
    void fromAStockTomcatToAChangedLevelAndBack() throws Exception {
        installChangeAndUninstall(Distribution.TOMCAT_10_1);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TOMCAT_10_1")
    @Tag("matrix")
    void theSameOnTheOtherTomcats(Distribution distribution) throws Exception {
        installChangeAndUninstall(distribution);
    }

    private void installChangeAndUninstall(Distribution distribution) throws Exception {
        Shell shell = new Shell(home).with("CATALINA_HOME", distribution.home().toString());
        try (TestTomcat tomcat = TestTomcat.of(distribution)
                .catbellHome(home)
                .environment("CATBELL_NOTIFIER", "log")
                .webapp("app", TestWebapp.LOG4J)
                .build()) {
            Path serverXml = tomcat.base().resolve("conf/server.xml");
            byte[] original = Files.readAllBytes(serverXml);
            shell.ok("install --name shop-1 --groups storefront,api", tomcat.base());
            assertThat(Files.readString(serverXml).contains("optional=\"true\""))
                    .isEqualTo(distribution != Distribution.TOMCAT_8_5);
            StringWriter output = new StringWriter();
            FutureTask<Integer> waiting = shell.start(output, "wait --timeout 2m");
            await().atMost(Shell.PATIENCE).until(() -> output.toString().contains("Waiting for a node"));

            tomcat.launch();

            assertThat(waiting.get()).as("%s", output).isZero();
            assertThat(tomcat.console()).doesNotContain("WARNING", "SEVERE");
            assertThat(Logs.debugs(tomcat)).isFalse();
            shell.ok("log set com.shop.cart debug --group API");
            assertThat(Logs.debugs(tomcat)).isTrue();
            shell.ok("uninstall", tomcat.base());
            assertThat(serverXml).hasBinaryContent(original);
        }
    }

    @ParameterizedTest
    @EnumSource(Distribution.class)
    void theShippedServerXmlGainsOneLineOnce(Distribution distribution) throws IOException {
        Path stock = distribution.home().resolve("conf/server.xml");
        Path copy = Files.copy(
                stock, Files.createDirectories(home.resolve("tomcat/conf")).resolve("server.xml"));
        Shell shell = new Shell(home);

        shell.ok("install", home.resolve("tomcat"));
        assertThat(shell.ok("install", home.resolve("tomcat")).out()).contains("installed already");

        List<String> lines = new ArrayList<>(Files.readAllLines(copy));
        assertThat(lines.stream().filter(line -> line.contains("CatbellListener")))
                .hasSize(1);
        lines.removeIf(line -> line.contains("CatbellListener"));
        assertThat(lines).isEqualTo(Files.readAllLines(stock));
        shell.ok("uninstall", home.resolve("tomcat"));
        assertThat(copy).hasSameBinaryContentAs(stock);
    }

    @Test
    @Tag("matrix")
    void waitFailsAsSoonAsOneNodeHasWhileAnotherStillStarts() {
        try (TestTomcat slow =
                        node("slow").webapp("gated", TestWebapp.GATED).build().launch();
                TestTomcat broken =
                        node("broken").webapp("bad", TestWebapp.BROKEN).build().launch()) {
            slow.announcement();
            broken.announcement();
            Shell shell = new Shell(home);

            Shell.Run run = shell.run("wait --timeout 2m");

            assertThat(run.status()).isOne();
            assertThat(run.err()).contains("broken failed", "/bad");
            assertThat(shell.ok("nodes --json").column("state")).containsExactly("FAILED", "STARTING");
        }
    }

    @Test
    @Tag("matrix")
    void waitFailsWhenTheServerDiesWhileStartingAndTheDoctorSaysSo() throws Exception {
        try (TestTomcat tomcat =
                node("slow").webapp("gated", TestWebapp.GATED).build().launch()) {
            Shell shell = new Shell(home);
            StringWriter output = new StringWriter();
            FutureTask<Integer> waiting = shell.start(output, "wait --timeout 2m");
            await().atMost(Shell.PATIENCE).until(() -> output.toString().contains("slow: Starting"));

            tomcat.kill();

            assertThat(waiting.get()).isOne();
            assertThat(output.toString()).contains("slow ended before it was ready");
            assertThat(shell.run("doctor").out()).contains("has ended without stopping cleanly");
        }
    }

    private TomcatBuilder node(String name) {
        return TestTomcat.of(Distribution.TOMCAT_10_1).listener(name).catbellHome(home);
    }
}
