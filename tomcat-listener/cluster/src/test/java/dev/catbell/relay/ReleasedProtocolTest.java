package dev.catbell.relay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.relay.discovery.MemberDiscovery;
import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.host.RelaySettings;
import dev.catbell.relay.host.RelayThreads;
import dev.catbell.relay.keys.RelayKeys;
import dev.catbell.relay.keys.TlsHandshake;
import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.transport.TlsTransport;
import java.io.IOException;
import org.jgroups.JChannel;
import org.jgroups.Version;
import org.jgroups.stack.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must stay for a released relay to work with this one. Every expected value comes from the released code. */
class ReleasedProtocolTest {
    @ParameterizedTest
    @CsvSource({"REQUEST, 1", "READ_ONLY_REQUEST, 2", "STATE, 3", "ANSWER, 4", "REFUSAL, 5"})
    void aMessageIsItsCodeFollowedByItsBody(MessageType type, byte code) {
        byte[] message = {code, 'a', 'b'};

        assertThat(type.with("ab".getBytes(UTF_8))).isEqualTo(message);
        assertThat(MessageType.of(message)).contains(type);
        assertThat(MessageType.body(message)).asString(UTF_8).isEqualTo("ab");
    }

    @Test
    void jgroupsAcceptsThePacketsOfTheReleasedVersion() {
        assertThat(Version.isBinaryCompatible(Version.encode(5, 5, 7)))
                .as("JGroups drops packets of another major or minor version. See CONTRIBUTING.md.")
                .isTrue();
    }

    /** Each protocol finds its header by its id. */
    @Test
    void theProtocolsKeepTheirIdsAndOrder() throws IOException {
        FakeHost host = new FakeHost("shop-1").with("relayHosts", "127.0.0.1");
        RelayLog log = new RelayLog(host);
        RelaySettings settings = RelaySettings.read(host);
        RelayKeys keys = new RelayKeys(settings.secret(), settings.name());
        RelayThreads threads = new RelayThreads(log);
        try (JChannel channel = ChannelFactory.channel(
                new TlsTransport(settings, new TlsHandshake(keys), threads, log),
                MemberDiscovery.chosenBy(host, settings, keys, log))) {
            assertThat(channel.getProtocolStack().getProtocols())
                    .map(Protocol::getId)
                    .map(Short::intValue)
                    .containsExactly(4, 31, 12, 13, 48, 41, 72, 70, 38, 9, 57);
        } finally {
            threads.close();
        }
    }

    @Test
    void aRowOfTheDiscoveryTableStillDecrypts() {
        String row = "1:HfZBomXOgX3LaotiwAS6l7BOhLzgqDiZU/qxC9suO94+r14Mp+JUTZf2";

        assertThat(new RelayKeys(FakeHost.SECRET, "catbell").rowCipher().decrypt("member-1", row))
                .hasValue("a released row".getBytes(UTF_8));
    }
}
