package dev.catbell.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.testing.RelayFixture;
import dev.catbell.testkit.Forwarder;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("matrix")
class StateIT extends RelayFixture {
    private final FakeHost a = host("a");
    private final FakeHost b = host("b");
    private final FakeHost c = host("c");

    @Test
    void aNewcomerGetsWhatTheOthersKnowAndBringsItsOwn() throws IOException {
        a.facts.add("kept");
        joinByList(a, b);
        c.facts.add("restored");
        c.with("relayHosts", a.address()).join();

        Stream.of(a, b, c).forEach(host -> host.awaitFacts("kept", "restored"));
        awaitTogether(a, b, c);
        assertThat(c.ask("b", "x")).isEqualTo("b does x");
    }

    @Test
    void whatNobodyAnnouncedStillSpreads() throws IOException {
        joinByList(a, b);
        a.learn("announced");
        b.awaitFacts("announced");

        a.facts.add("quiet");

        b.awaitFacts("announced", "quiet");
    }

    @Test
    void bothSidesOfAPartitionAgreeAfterwards() throws IOException {
        List<Forwarder> network = List.of(before(a), before(b), before(c));
        joinByList(a, b, c);

        network.forEach(Forwarder::cut);
        Stream.of(a, b, c).forEach(host -> awaitTogether(host));
        Stream.of(a, b, c).forEach(host -> host.learn("of-" + host.nodeName()));
        network.forEach(Forwarder::heal);

        awaitTogether(a, b, c);
        Stream.of(a, b, c).forEach(host -> host.awaitFacts("of-a", "of-b", "of-c"));
        assertThat(b.ask("c", "x")).isEqualTo("c does x");
    }

    @Test
    void aStalledCoordinatorBlocksNeitherSendersNorANewcomer() throws IOException {
        Forwarder toA = before(a);
        joinByList(a, b);
        String stalled = b.idOf("a");

        toA.stall();
        // More than flow control lets through unconfirmed.
        assertThatThrownBy(() -> b.relay().forward(stalled, "x".repeat(4 << 20), 500))
                .hasMessageContaining("No answer from a");
        b.learn("undo");
        c.with("relayHosts", addresses(a, b)).join();

        c.awaitFacts("undo");
        assertThat(c.ask("b", "x")).isEqualTo("b does x");
        assertThat(a.facts).isEmpty();
        toA.heal();
        a.awaitFacts("undo");
        awaitTogether(a, b, c);
    }

    @Test
    void aNodeThatRestartsOnItsPortIsANewMember() throws IOException {
        joinByList(a, b);
        String before = a.idOf("b");
        b.close();
        a.learn("meanwhile");

        b.join();

        b.awaitFacts("meanwhile");
        awaitTogether(a, b);
        assertThat(a.idOf("b")).isNotEqualTo(before);
    }
}
