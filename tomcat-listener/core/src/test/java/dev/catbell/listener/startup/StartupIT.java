package dev.catbell.listener.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.Webapp;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
@Execution(ExecutionMode.CONCURRENT)
class StartupIT {
    private static final int FIRST_DISPLAY_PORT = 6000;

    @TempDir
    Path bin;

    @Test
    void showsProgressRingsOnceAndLeavesTheNoticeToAWatcher() throws Exception {
        program("growlnotify", "echo \"$*\" >> \"$0.out\"");
        try (TestTomcat tomcat = node().attribute("notifier", "auto")
                .webapp("slow", TestWebapp.GATED)
                .webapp("zoo", TestWebapp.PLAIN)
                .build()) {
            NodeMXBean node = tomcat.launch().mxbean(NodeMXBean.class);
            List<Object> states = new CopyOnWriteArrayList<>();
            tomcat.jmx()
                    .addNotificationListener(
                            MBeanNames.of(NodeMXBean.class),
                            (notification, handback) -> states.add(notification.getUserData()),
                            null,
                            null);
            await().atMost(Nodes.PATIENCE)
                    .until(() -> node.getStatus().webapps().get(0).startupMillis() > 100);
            assertThat(node.getStatus())
                    .extracting(NodeStatus::state, NodeStatus::expectedMillis, NodeStatus::notice)
                    .containsExactly(NodeState.STARTING, 0L, null);
            assertThat(node.getStatus().webapps()).extracting(Webapp::path).containsExactly("/slow", "/zoo");
            assertThat(rings()).isEmpty();

            tomcat.openGate();
            await().atMost(Nodes.PATIENCE).until(() -> !rings().isEmpty());
            NodeStatus first = node.watch();
            assertThat(first.notice().leftToWatchers()).isFalse();
            assertThat(first.urls()).containsExactly(tomcat.uri("").toString());
            tomcat.deploy("broken", TestWebapp.BROKEN);
            await().atMost(Nodes.PATIENCE).until(() -> states.contains("FAILED"));
            tomcat.undeploy("broken");
            await().atMost(Nodes.PATIENCE).until(() -> states.equals(List.of("READY", "FAILED", "READY")));
            tomcat.stop();

            tomcat.closeGate();
            NodeMXBean again = tomcat.launch().mxbean(NodeMXBean.class);
            NodeStatus starting = again.watch();
            assertThat(starting.startId()).isNotEqualTo(first.startId());
            assertThat(starting.expectedMillis()).isEqualTo(first.startupMillis());
            assertThat(starting.webapps().get(0).expectedMillis())
                    .isEqualTo(first.webapps().get(0).startupMillis());
            tomcat.openGate();
            assertThat(await().atMost(Nodes.PATIENCE)
                            .until(again::watch, status -> status.state() == NodeState.READY)
                            .notice()
                            .leftToWatchers())
                    .isTrue();
            tomcat.stop();
            assertThat(rings())
                    .singleElement()
                    .asString()
                    .matches("-n Catbell -m Started in .* s\\. -- shop-1 is ready");
            assertThat(tomcat.console()).doesNotContain("Catbell:");
        }
    }

    @Test
    void namesAFailedConnectorAndAFailedServlet() throws IOException {
        Path command = program("ring", "echo \"$CATBELL_RESULT $*\" >> " + bin.resolve("growlnotify.out"));
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                TestTomcat tomcat = withConnectorOn(taken)
                        .attribute("notifier", "command")
                        .attribute("notifierCommand", command + " --loud")
                        .webapp("half", TestWebapp.BROKEN_SERVLET)
                        .start()) {
            await().atMost(Nodes.PATIENCE).until(() -> !rings().isEmpty());

            assertThat(rings().get(0))
                    .startsWith(
                            "failure --loud shop-1 started with failures Webapp /half started without its servlet probe")
                    .contains("connector on port " + taken.getLocalPort());
            assertThat(tomcat.mxbean(NodeMXBean.class).getStatus().webapps())
                    .extracting(Webapp::state)
                    .containsExactly(Webapp.State.FAILED);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"start", "init", "shutdown port"})
    @Tag("matrix")
    void aServerThatGivesUpSaysSoAndLeavesItsAnnouncement(String failingAt) throws IOException {
        program("growlnotify", "echo \"$*\" >> \"$0.out\"");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                TestTomcat tomcat =
                        failing(failingAt, taken).attribute("notifier", "growl").build()) {
            tomcat.launch().awaitExit();

            assertThat(rings())
                    .filteredOn(ring -> ring.endsWith("shop-1 failed to start"))
                    .hasSize(1);
            assertThat(tomcat.announcement().getProperty("failure"))
                    .containsAnyOf("gave up", "port " + taken.getLocalPort());
        }
    }

    @Test
    @Tag("matrix")
    void aHangingNotifierAndADeadDisplayGiveWayToTheLog() throws Exception {
        program("notify-send", "echo $$ > \"$0.pid\"; exec /bin/sleep 600");
        try (ServerSocket display = new ServerSocket(Ports.free(), 1, InetAddress.getLoopbackAddress());
                TestTomcat tomcat =
                        withDisplay(display).attribute("notifier", "auto").start()) {
            assertThat(tomcat.get("/a/").body()).isEqualTo("ok");
            DaemonThreads.start("display", () -> hangUpOnEveryone(display));

            tomcat.awaitConsole("Catbell: shop-1 is ready");
            assertThat(ProcessHandle.of(Long.parseLong(
                            Folders.read(bin.resolve("notify-send.pid")).strip())))
                    .isEmpty();
            assertThat(tomcat.get("/a/").body()).isEqualTo("ok");
        }
    }

    @Test
    @Tag("matrix")
    void aDisplayThatNeverAnswersKeepsNoProcessAlive() throws Exception {
        try (ServerSocket display = new ServerSocket(Ports.free(), 1, InetAddress.getLoopbackAddress());
                TestTomcat tomcat = withDisplay(display)
                        .attribute("notifier", "tray")
                        .prepare(Nodes::reportLeftovers)
                        .start()) {
            ProcessHandle balloon = await().atMost(Nodes.PATIENCE)
                    .until(() -> tomcat.process().children().findFirst(), Optional::isPresent)
                    .orElseThrow();

            tomcat.stop();

            assertThat(tomcat.console()).contains("Left behind: []");
            await().atMost(Nodes.PATIENCE).until(() -> balloon.info().command().isEmpty());
        }
    }

    private TomcatBuilder node() {
        return TestTomcat.of(Distribution.TOMCAT_10_1).listener("shop-1").environment("PATH", bin.toString());
    }

    private TomcatBuilder withDisplay(ServerSocket display) {
        return node().environment("DISPLAY", "127.0.0.1:" + (display.getLocalPort() - FIRST_DISPLAY_PORT))
                .webapp("a", TestWebapp.PLAIN);
    }

    private TomcatBuilder withConnectorOn(ServerSocket taken) {
        return node().serverXml(xml -> xml.replace(
                "<Engine", "<Connector address=\"127.0.0.1\" port=\"" + taken.getLocalPort() + "\"/><Engine"));
    }

    private TomcatBuilder failing(String at, ServerSocket taken) {
        return switch (at) {
            case "init" -> withConnectorOn(taken).jvmOptions("-Dorg.apache.catalina.startup.EXIT_ON_INIT_FAILURE=true");
            case "start" ->
                node().serverXml(xml -> xml.replace("</Host>", "<Context path=\"/gone\" docBase=\"gone\"/></Host>"));
            default ->
                node().serverXml(xml ->
                        xml.replace("port=\"-1\"", "address=\"127.0.0.1\" port=\"" + taken.getLocalPort() + "\""));
        };
    }

    private static void hangUpOnEveryone(ServerSocket display) {
        try {
            while (!display.isClosed()) {
                display.accept().close();
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private Path program(String name, String script) throws IOException {
        return Files.setPosixFilePermissions(
                Folders.write(bin.resolve(name), "#!/bin/sh\n" + script + "\n"),
                PosixFilePermissions.fromString("rwx------"));
    }

    private List<String> rings() {
        return Folders.read(bin.resolve("growlnotify.out")).lines().toList();
    }
}
