package dev.catbell.relay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.testing.RelayFixture;
import dev.catbell.testkit.Forwarder;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("matrix")
class SecrecyIT extends RelayFixture {
    private static final String MARKER = "planted-marker";

    private final FakeHost a = host("a-" + MARKER);
    private final FakeHost b = host("b");

    @ParameterizedTest
    @CsvSource({"relaySecret, Zr5Tn8Vq1Xw4Ay7Bc0De3Fg6Hj9Kl2Mp", "relayName, staging"})
    void aStrangerLearnsNothingAndChangesNothing(String setting, String value) throws IOException {
        FakeHost stranger = host("stranger").with(setting, value);
        stranger.facts.add("foreign");
        a.facts.add("ours");
        joinBy("relayHosts", addresses(a, b, stranger), a, b);

        stranger.with("relayHosts", addresses(a, b)).join();

        stranger.awaitLog("WARNING The node at " + a.address() + " has another relaySecret");
        a.awaitLog("WARNING The node at " + stranger.address() + " has another relaySecret");
        a.awaitLog("has turned it away");
        b.awaitFacts("ours");
        assertThat(a.facts).containsExactly("ours");
        assertThat(stranger.facts).containsExactly("foreign");
        assertThat(stranger.members()).containsExactly("stranger");
        assertThat(a.members()).doesNotContain("stranger");
        assertThat(stranger.log.toString()).doesNotContain(MARKER, FakeHost.SECRET);
    }

    @Test
    void aRecordingShowsNothingAndPlayedBackDoesNothing() throws IOException {
        Forwarder toA = before(a);
        Forwarder toB = before(b);
        a.facts.add(MARKER);
        joinByList(a.with("relayName", MARKER), b.with("relayName", MARKER));
        String request = MARKER.repeat(1000);
        assertThat(a.ask("b", request)).endsWith(request);
        b.awaitFacts(MARKER);

        assertThat(toA.capture() + toB.capture())
                .hasSizeGreaterThan(2 * request.length())
                .doesNotContain(MARKER, FakeHost.SECRET);
        for (byte[] call : toB.calls()) {
            sendUntilHungUp(b, call);
        }
        assertThat(a.ask("b", "after")).isEqualTo("b does after");
        assertThat(b.requests).containsExactly(request, "after");
    }

    @Test
    void portChecksAndStrayClientsKeepNoMemberOutAndCauseNoWarning() throws IOException {
        joinByList(a);
        for (int i = 0; i < 150; i++) {
            closing(new Socket(InetAddress.getLoopbackAddress(), a.port));
        }
        sendUntilHungUp(a, "GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8));

        b.with("relayHosts", a.address()).join();

        awaitTogether(a, b);
        assertThat(a.log).noneMatch(line -> line.startsWith("WARNING"));
    }

    private static void sendUntilHungUp(FakeHost host, byte[] bytes) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), host.port)) {
            socket.getOutputStream().write(bytes);
            socket.shutdownOutput();
            socket.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException reset) {
            // The node hung up before it had read everything.
        }
    }
}
