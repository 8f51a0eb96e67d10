package dev.catbell.relay;

import static dev.catbell.testkit.Distribution.TOMCAT_10_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.client.Session;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.relay.testing.CloudFixture;
import dev.catbell.relay.testing.CloudNode;
import dev.catbell.relay.testing.FastClock;
import dev.catbell.relay.testing.Patience;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Real Tomcats that miss something, and catch up with no client running. */
@Tag("matrix")
class AbsenceIT extends CloudFixture {
    private CloudNode storefront;

    @BeforeEach
    void describeStorefront() throws IOException {
        storefront = closing(new CloudNode(TOMCAT_10_1, "storefront", "storefront"));
    }

    @Test
    void anUndoReachesANodeThatWasFrozen() {
        start();
        List<String> ids = setCartLevel(ALL, "DEBUG", Term.KEPT).ids();
        assertThat(storefront.cartLevel()).isEqualTo("DEBUG");

        storefront.tomcat().freeze();
        backoffice.awaitMembers("backoffice");
        write(changes -> changes.undo(ids, Patience.LIMIT));
        assertThat(backoffice.cartLevel()).isEqualTo("INFO");
        storefront.tomcat().thaw();

        storefront.awaitCartLevel("INFO");
        awaitBoth();
    }

    @Test
    void anUndoReachesANodeThatWasCutOff() {
        start();
        List<String> ids = setCartLevel(STOREFRONTS, "DEBUG", Term.KEPT).ids();

        storefront.forwarder().cut();
        WriteReport report = write(changes -> changes.undo(ids, Patience.LIMIT));
        assertThat(report.results().troubles()).extracting(NodeResult::node).containsExactly("storefront");
        backoffice.awaitMembers("backoffice");
        assertThat(storefront.cartLevel()).isEqualTo("DEBUG");
        storefront.forwarder().heal();

        storefront.awaitCartLevel("INFO");
        awaitBoth();
    }

    @Test
    void bothSidesOfAPartitionAgreeWithClocksAMinuteApart() {
        storefront.builder().prepare(AbsenceIT::setClockAhead).attribute("httpToken", CloudNode.TOKEN);
        start();
        List<CloudNode> both = List.of(backoffice, storefront);
        both.forEach(node -> node.forwarder().cut());
        backoffice.awaitMembers("backoffice");
        storefront.awaitMembers("storefront");

        long before = System.currentTimeMillis();
        try (Session farSide = connect(storefront, CloudNode.TOKEN)) {
            farSide.changes().apply(ALL, List.of(Edit.log("com.shop.cart", "WARN")), Term.of(Duration.ofMinutes(30)));
        }
        assertThat(storefront.tomcat().mxbean(ChangesMXBean.class).getHistory())
                .last()
                .matches(entry -> entry.time() >= before + FastClock.LEAD_MILLIS);
        setCartLevel(ALL, "DEBUG", Term.KEPT);
        assertThat(both).map(CloudNode::cartLevel).containsExactly("DEBUG", "WARN");
        both.forEach(node -> node.forwarder().heal());

        Patience.eventually(() ->
                assertThat(both).allSatisfy(node -> assertThat(changes(node)).hasSize(2)));
        both.forEach(node -> node.awaitCartLevel("DEBUG"));
        long start = System.nanoTime();
        Change here = timed(backoffice);
        Change there = timed(storefront);
        long betweenReads = Duration.ofNanos(System.nanoTime() - start).toMillis();

        assertThat(Math.abs(here.remainingMillis() - there.remainingMillis()))
                .isLessThan(FastClock.LEAD_MILLIS / 2 + betweenReads);

        // A console's change is stamped by the fast clock. What comes after it still wins.
        storefront.tomcat().mxbean(LoggingMXBean.class).setLevelFor("com.shop.cart", "ERROR", "keep");
        assertThat(storefront.cartLevel()).isEqualTo("ERROR");
        setCartLevel(ALL, "TRACE", Term.KEPT);
        both.forEach(node -> node.awaitCartLevel("TRACE"));
    }

    private void start() {
        backoffice.launch(backoffice, storefront);
        storefront.launch(backoffice, storefront);
        awaitBoth();
    }

    private void awaitBoth() {
        backoffice.awaitMembers("backoffice", "storefront");
        storefront.awaitMembers("backoffice", "storefront");
    }

    private static List<Change> changes(CloudNode node) {
        return node.tomcat().mxbean(ChangesMXBean.class).getActive().stream()
                .map(ActiveChange::change)
                .toList();
    }

    private static Change timed(CloudNode node) {
        return changes(node).stream()
                .filter(change -> change.lifetime() == Lifetime.TIMED)
                .findFirst()
                .orElseThrow();
    }

    private static void setClockAhead(TestTomcat tomcat) {
        try {
            FastClock.installIn(tomcat.base().resolve("lib"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
