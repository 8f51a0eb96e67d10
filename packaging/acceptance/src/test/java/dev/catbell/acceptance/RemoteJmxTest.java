package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.api.actions.Action;
import dev.catbell.client.Session;
import dev.catbell.client.actions.Actions;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.env.Environment;
import dev.catbell.client.logging.Loggers;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Forwarder;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's remote JMX, reached through forwarders, on a node that advertises an address where it is not. */
@TestInstance(Lifecycle.PER_CLASS)
@Tag("matrix")
class RemoteJmxTest {
    private static final String WRONG_HOST = "-Djava.rmi.server.hostname=127.0.0.2";

    private TestTomcat node;
    private Shell shell;

    @BeforeAll
    void startNode() {
        node = remote("far")
                .webapp("shop", TestWebapp.SHOP)
                .jvmOptions(WRONG_HOST)
                .start();
    }

    @BeforeEach
    void newUser(@TempDir Path home) {
        shell = new Shell(home);
    }

    @AfterEach
    void undoEverything() {
        shell.ok("undo --all --node 127.0.0.1:" + node.jmxPort());
    }

    @AfterAll
    void stopNode() {
        node.close();
    }

    @Test
    void worksThroughAForwardWithoutTouchingTheAdvertisedAddress() throws IOException {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "Only Linux has all of 127.0.0.0/8");
        try (Forwarder forward = Forwarder.to(node.jmxPort());
                ServerSocket advertised = new ServerSocket(node.jmxPort(), 1, InetAddress.getByName("127.0.0.2"))) {
            shell.ok("log set com.shop.cart debug --node " + forward.address());

            assertThat(Logs.debugs(node)).isTrue();
            advertised.setSoTimeout(1);
            assertThatThrownBy(advertised::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void aNodeReachedByTwoAddressesIsCalledOnce() throws IOException {
        try (Forwarder one = Forwarder.to(node.jmxPort());
                Forwarder two = Forwarder.to(node.jmxPort())) {
            Shell.Run run = shell.ok(
                    "action run reindex catalog=main batchSize=5 mode=full languages=en,de password=hunter2 --json --node "
                            + one.address() + " --node " + two.address());
            assertThat(run.column("answer"))
                    .singleElement()
                    .asString()
                    .startsWith("Indexed main 5 FULL false null [en, de]");
            assertThat(shell.run("action run reindex batchSize=many --node " + one.address())
                            .err())
                    .contains("catalog: This field is required", "batchSize: Give a whole number");
        }
    }

    @Test
    void whereOnlyTheRegistryIsReachableItNamesTheFlags() throws IOException {
        int serverPort = Ports.free();
        try (TestTomcat twoPorts = remote("two-ports")
                        .jvmOptions(WRONG_HOST, "-Dcom.sun.management.jmxremote.rmi.port=" + serverPort)
                        .start();
                Forwarder registry = Forwarder.to(twoPorts.jmxPort(), "127.0.0.3");
                Forwarder server = Forwarder.to(serverPort, "127.0.0.3")) {
            Shell.Run run = shell.run("doctor --node " + registry.address());

            assertThat(run.status()).isOne();
            assertThat(run.out())
                    .contains(
                            "127.0.0.2:" + serverPort,
                            "-Dcom.sun.management.jmxremote.rmi.port",
                            "-Djava.rmi.server.hostname");
            shell.ok("nodes --node service:jmx:rmi://" + server.address() + "/jndi/rmi://" + registry.address()
                    + "/jmxrmi");
            shell.ok("nodes --node 127.0.0.1:" + twoPorts.jmxPort());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWriteWithoutAnAnswerIsUnknownUntilItIsSettled(boolean requestArrives) throws IOException {
        try (Forwarder forward = Forwarder.to(node.jmxPort())) {
            shell.ok("env add far " + forward.address());
            forward.fallSilentAt("com.shop.cart", requestArrives);

            Shell.Run write = shell.run("log set com.shop.cart debug --env far --timeout 5s --json");

            assertThat(write.status()).isOne();
            assertThat(write.column("status")).containsExactly("outcome unknown");
            assertThat(Logs.debugs(node)).isEqualTo(requestArrives);
            forward.heal();
            assertThat(shell.ok("changes --env far").err()).containsPattern("Settled on far: \\w+ is applied");
            assertThat(Logs.debugs(node)).isTrue();
            assertThat(shell.ok("changes --env far --json").json()).hasSize(1);
            assertThat(shell.ok("changes --env far").err()).isEmpty();
        }
    }

    @Test
    void silentNodesAndBlockedMBeansLeakNoThread() throws IOException {
        try (Forwarder silent = Forwarder.to(node.jmxPort())) {
            silent.cut();
            Environment both = new Environment(
                    "both",
                    List.of(silent.address(), "127.0.0.1:" + node.jmxPort()),
                    "",
                    false,
                    "",
                    Environment.Access.OPEN);
            try (Session session = shell.catbell().open(both, "")) {
                Target briefly = Target.ALL.within(Duration.ofMillis(500));
                await().atMost(Shell.PATIENCE)
                        .until(() -> session.fleet()
                                .read(briefly, Node::name)
                                .values()
                                .containsKey("far"));
                Action block = Actions.find(
                        Actions.table(
                                session.fleet().read(Target.ALL, Actions::fetch).values()),
                        "block");
                Set<NodeResult.Kind> kinds = new HashSet<>();
                for (int round = 0; round < 8; round++) {
                    session.actions()
                            .run(briefly, block, Map.of("seconds", "600"))
                            .all()
                            .forEach(result -> kinds.add(result.kind()));
                }

                assertThat(kinds).containsOnly(NodeResult.Kind.UNREACHABLE, NodeResult.Kind.UNKNOWN);
                await().atMost(Shell.PATIENCE)
                        .until(() -> Thread.getAllStackTraces().entrySet().stream()
                                .filter(thread -> thread.getKey().getName().startsWith("catbell-node"))
                                .noneMatch(thread ->
                                        Arrays.toString(thread.getValue()).contains("dev.catbell.client")));
                assertThat(session.fleet().read(Target.ALL, Loggers::fetch).values())
                        .containsOnlyKeys("far");
            }
        }
    }

    @Test
    void aDistantNodeThatFellSilentComesBack() throws IOException {
        try (Forwarder distant = Forwarder.to(node.jmxPort()).delayed(Duration.ofMillis(100))) {
            Environment both = new Environment(
                    "both",
                    List.of(distant.address(), "127.0.0.1:" + node.jmxPort()),
                    "",
                    false,
                    "",
                    Environment.Access.OPEN);
            try (Session session = shell.catbell().open(both, "")) {
                distant.cut();
                assertThat(session.fleet()
                                .read(Target.ALL.within(Duration.ofSeconds(1)), Node::name)
                                .troubles())
                        .extracting(NodeResult::node)
                        .contains(distant.address());
                distant.heal();

                await().atMost(Shell.PATIENCE)
                        .until(() ->
                                session.fleet().read(Target.ALL, Node::name).complete());
            }
        }
    }

    @Test
    void aRestartedNodeIsReconnectedAndNothingStaleIsShown() {
        try (TestTomcat restarting = remote("again").start();
                Session session = shell.catbell()
                        .open(
                                new Environment(
                                        "e",
                                        List.of("127.0.0.1:" + restarting.jmxPort()),
                                        "",
                                        false,
                                        "",
                                        Environment.Access.OPEN),
                                "")) {
            session.changes().apply(Target.ALL, List.of(Edit.log("com.shop.cart", "debug")), Term.UNTIL_RESTART);
            restarting.kill();

            WriteReport missed =
                    session.changes().apply(Target.ALL, List.of(Edit.config("shop.kept", "yes")), Term.KEPT);

            assertThat(missed.lines())
                    .extracting(WriteReport.Line::node, WriteReport.Line::status)
                    .containsExactly(tuple("again", "unreachable"));
            assertThat(session.fleet().lastSeen())
                    .singleElement()
                    .extracting(NodeView::status)
                    .isNull();
            restarting.start();
            assertThat(session.changes().catchUp(Shell.PATIENCE))
                    .singleElement()
                    .asString()
                    .contains("shop.kept");
            assertThat(restarting.get("/app/property?key=shop.kept").body()).isEqualTo("yes");
            assertThat(Logs.debugs(restarting)).isFalse();
        }
    }

    @Test
    void protectedAndReadOnlyEnvironmentsGuardWrites() {
        String address = "127.0.0.1:" + node.jmxPort();
        shell.ok("env add prod --protected " + address);
        for (String where : List.of("--env prod", "--node " + address, "--node LocalHost:" + node.jmxPort())) {
            assertThat(shell.run("log set com.shop.cart debug " + where).err()).contains("--yes");
        }
        shell.ok("env add prod --replace --read-only " + address);
        assertThat(shell.run("log set com.shop.cart debug --env prod --yes").err())
                .contains("read-only");
        assertThat(shell.run("cache clear --env prod").err()).contains("read-only");
        assertThat(Logs.debugs(node)).isFalse();

        shell.ok("env add prod --replace --protected " + address);
        shell.ok("log set com.shop.cart debug --env prod --yes");
        assertThat(Logs.debugs(node)).isTrue();
        shell.ok("env remove prod");
    }

    private static TomcatBuilder remote(String name) {
        return TestTomcat.of(Distribution.TOMCAT_9).listener(name).remoteJmx().webapp("app", TestWebapp.LOG4J);
    }
}
