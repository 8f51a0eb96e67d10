package dev.catbell.relay;

import static dev.catbell.testkit.Distribution.TOMCAT_10_1;
import static dev.catbell.testkit.Distribution.TOMCAT_11;
import static dev.catbell.testkit.Distribution.TOMCAT_8_5;
import static dev.catbell.testkit.Distribution.TOMCAT_9;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.relay.RelayMXBean;
import dev.catbell.api.relay.RelayMember;
import dev.catbell.client.Session;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.config.Config;
import dev.catbell.client.logging.LogTail;
import dev.catbell.client.logging.Loggers;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.relay.testing.CloudFixture;
import dev.catbell.relay.testing.CloudNode;
import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.testing.Patience;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** One cluster's life, on real Tomcats and through the real client. The steps share it, because it is dear to start. */
class CloudIT extends CloudFixture {
    private static final String MARKER = "planted-marker-4711";

    private CloudNode first;
    private CloudNode second;

    @Test
    void theBackofficeReachesEveryNode() throws IOException {
        startThreeNodes();
        aChangeLandsOnExactlyItsGroup();
        readsAndTheTailComeFromEveryNode();
        theReadOnlyTokenReadsAndCannotWrite();
        aFourthNodeCatchesUpAndOneWithTheWrongSecretDoesNot();
        theWireShowsNothing();
        aStoppedAndACrashedNodeLeave();
    }

    private void startThreeNodes() throws IOException {
        first = closing(new CloudNode(TOMCAT_9, "storefront-1", "storefront"));
        second = closing(new CloudNode(TOMCAT_8_5, "storefront-2", "storefront"));
        first.builder()
                .lib(Path.of(System.getProperty("other.jgroups")))
                .jvmOptions("-Djgroups.log_class=shop.Missing", "-Djgroups.conf.magic_number_file=missing.xml");
        List<CloudNode> nodes = List.of(backoffice, first, second);
        nodes.forEach(node -> node.launch(backoffice, first, second));
        nodes.forEach(node -> node.awaitMembers("backoffice", "storefront-1", "storefront-2"));
    }

    private void aChangeLandsOnExactlyItsGroup() {
        WriteReport report = setCartLevel(STOREFRONTS, "DEBUG", Term.of(Duration.ofMinutes(30)));

        assertThat(report.results().values()).containsOnlyKeys("storefront-1", "storefront-2");
        assertThat(List.of(backoffice, first, second))
                .map(CloudNode::cartLevel)
                .containsExactly("INFO", "DEBUG", "DEBUG");
        write(changes -> changes.apply(STOREFRONTS, List.of(Edit.config("shop.api.password", MARKER)), Term.KEPT));
        assertThat(List.of(backoffice, first, second)).map(CloudIT::password).containsExactly("null", MARKER, MARKER);
    }

    private void readsAndTheTailComeFromEveryNode() {
        try (Session session = connect(CloudNode.TOKEN)) {
            Map<String, List<LoggerLevel>> loggers =
                    session.fleet().read(ALL, Loggers::fetch).values();
            assertThat(loggers).containsOnlyKeys("backoffice", "storefront-1", "storefront-2");
            assertThat(loggers.get("storefront-2"))
                    .extracting(LoggerLevel::name, LoggerLevel::configured)
                    .contains(tuple("com.shop.cart", "DEBUG"));

            LogTail tail = new LogTail(session.fleet(), STOREFRONTS);
            tail.poll();
            List.of(backoffice, first, second)
                    .forEach(node -> node.tomcat().get("/shop/fail?message=refused-" + MARKER));
            Set<String> heard = new HashSet<>();
            Patience.eventually(() -> {
                tail.poll().lines().stream()
                        // It is the value of a masked config key.
                        .filter(line -> line.format(true).contains("refused-********"))
                        .forEach(line -> heard.add(line.node()));
                assertThat(heard).containsExactlyInAnyOrder("storefront-1", "storefront-2");
            });
        }
    }

    private void theReadOnlyTokenReadsAndCannotWrite() {
        try (Session session = connect(CloudNode.READ_TOKEN)) {
            Results<List<ConfigEntry>> config = session.fleet().read(STOREFRONTS, Config::fetch);
            assertThat(config.values()).as("%s", config.troubles()).hasSize(2);
            assertThat(Config.asMap(config.values().get("storefront-1")))
                    .containsEntry("shop.api.password", "********");

            WriteReport report =
                    session.changes().apply(STOREFRONTS, List.of(Edit.log("com.shop.cart", "TRACE")), Term.KEPT);
            assertThat(report.results().troubles())
                    .hasSize(2)
                    .allMatch(result -> result.problem().contains("read-only"));

            assertThat(writeThroughForwardRead(session)).contains("read-only", "403");
        }
        assertThat(first.cartLevel()).isEqualTo("DEBUG");
    }

    /** As a user of curl might, who finds that the other operation is refused. */
    private static String writeThroughForwardRead(Session session) {
        String write = """
                {"type": "exec", "mbean": "catbell:type=Logging", "operation": "setLevel", "arguments": ["com.shop.cart", "TRACE"]}""";
        return session.fleet()
                .read(Target.nodes("backoffice").within(Patience.LIMIT), node -> {
                    RelayMXBean relay = node.bean(RelayMXBean.class);
                    RelayMember member = relay.getMembers().stream()
                            .filter(each -> each.name().equals("storefront-1"))
                            .findFirst()
                            .orElseThrow();
                    return relay.forwardRead(member.id(), write, Patience.LIMIT.toMillis());
                })
                .values()
                .get("backoffice");
    }

    private void aFourthNodeCatchesUpAndOneWithTheWrongSecretDoesNot() throws IOException {
        try (CloudNode fourth = new CloudNode(TOMCAT_11, "storefront-3", "storefront");
                CloudNode stranger = new CloudNode(TOMCAT_10_1, "stranger", "storefront")) {
            stranger.builder().environment("CATBELL_RELAY_SECRET", "Zr5Tn8Vq1Xw4Ay7Bc0De3Fg6Hj9Kl2Mp");
            stranger.launch(backoffice, first, second);
            fourth.launch(backoffice);
            stranger.awaitMembers("stranger");
            stranger.tomcat().mxbean(LoggingMXBean.class).setLevelFor("com.shop.cart", "ERROR", "keep");

            fourth.awaitMembers("backoffice", "storefront-1", "storefront-2", "storefront-3");
            fourth.awaitCartLevel("DEBUG");
            assertThat(password(fourth)).isEqualTo(MARKER);
            stranger.tomcat().awaitConsole("has another relaySecret");
            assertThat(stranger.tomcat().mxbean(ChangesMXBean.class).getActive())
                    .hasSize(1);
            assertThat(password(stranger)).isEqualTo("null");
            assertThat(List.of(backoffice, first, second))
                    .map(CloudNode::cartLevel)
                    .containsExactly("INFO", "DEBUG", "DEBUG");
            assertThat(fourth.forwarder().capture()).doesNotContain(MARKER);
        }
    }

    private void theWireShowsNothing() {
        for (CloudNode node : List.of(backoffice, first, second)) {
            assertThat(node.forwarder().capture())
                    .hasSizeGreaterThan(10_000)
                    .doesNotContain(MARKER, FakeHost.SECRET, "storefront", "catbell", "com.shop");
            assertThat(node.tomcat().console()).doesNotContain(FakeHost.SECRET, "JGroups");
        }
    }

    private void aStoppedAndACrashedNodeLeave() throws IOException {
        first.tomcat().stop();
        second.close();

        backoffice.awaitMembers("backoffice");
        assertThat(first.tomcat().console()).doesNotContain("memory leak", "is still in a call");
        try (Session session = connect(CloudNode.READ_TOKEN)) {
            assertThat(session.fleet().read(ALL, Node::name).complete()).isTrue();
            assertThat(session.fleet().dead(ALL))
                    .extracting(NodeView::name)
                    .contains("storefront-2")
                    .doesNotContain("storefront-1");
            session.fleet().dismiss(ALL);
            assertThat(session.fleet().dead(ALL)).isEmpty();
        }
    }

    private static String password(CloudNode node) {
        return node.tomcat().get("/shop/property?key=shop.api.password").body().strip();
    }
}
