package dev.catbell.relay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.relay.discovery.MemberDiscovery;
import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.host.RelaySettings;
import dev.catbell.relay.host.RelayThreads;
import dev.catbell.relay.keys.RelayKeys;
import dev.catbell.relay.keys.TlsHandshake;
import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.testing.Patience;
import dev.catbell.relay.testing.RelayFixture;
import dev.catbell.relay.transport.TlsTransport;
import dev.catbell.testkit.Forwarder;
import java.util.List;
import org.jgroups.Event;
import org.jgroups.JChannel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ContinuousMergeTest extends RelayFixture {
    @Test
    @Tag("matrix")
    void sidesStillMergeAfterAViewWasAnnouncedThatTheyAlreadyHad() throws Exception {
        FakeHost a = host("a");
        FakeHost b = host("b");
        List<Forwarder> network = List.of(before(a), before(b));
        network.forEach(Forwarder::cut);
        String both = addresses(a, b);
        List<JChannel> sides = List.of(connect(a.with("relayHosts", both)), connect(b.with("relayHosts", both)));
        assertThat(sides).allMatch(side -> side.getView().size() == 1);

        sides.forEach(side -> side.down(new Event(Event.TMP_VIEW, side.getView())));
        network.forEach(Forwarder::heal);

        Patience.eventually(
                () -> assertThat(sides).allMatch(side -> side.getView().size() == 2));
    }

    private JChannel connect(FakeHost host) throws Exception {
        RelayLog log = new RelayLog(host);
        RelaySettings settings = RelaySettings.read(host);
        RelayKeys keys = new RelayKeys(settings.secret(), settings.name());
        RelayThreads threads = new RelayThreads(log);
        closing(threads::close);
        TlsTransport transport = new TlsTransport(settings, new TlsHandshake(keys), threads, log);
        return closing(ChannelFactory.channel(transport, MemberDiscovery.chosenBy(host, settings, keys, log)))
                .connect(settings.name());
    }
}
