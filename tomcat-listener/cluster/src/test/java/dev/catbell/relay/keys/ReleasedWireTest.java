package dev.catbell.relay.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.testing.Patience;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A joining node sends the bytes that the released relay sent. The peer here is written out by hand, so that a change
 * to both ends of the handshake or the framing does not pass.
 */
@Tag("end-to-end")
class ReleasedWireTest {
    private static final int WELCOME = 1;

    @Test
    void aJoiningNodeGreetsAndAsksForMembersAsTheReleasedOneDid() throws Exception {
        try (ServerSocket peer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                FakeHost node = new FakeHost("shop-1")) {
            peer.setSoTimeout((int) Patience.LIMIT.toMillis());
            FutureTask<List<String>> received = new FutureTask<>(() -> firstTwoPackets(peer));
            new Thread(received).start();

            node.with("relayHosts", "127.0.0.1:" + peer.getLocalPort()).join();

            assertThat(received.get())
                    .map(packet -> packet.replace(onTheWire(node.idOf("shop-1")), "<id>")
                            .replace(address(node.port), "<node>")
                            .replace(address(peer.getLocalPort()), "<peer>"))
                    .containsExactly(
                            "0000000100000c<id>0001016e0673686f702d3101001004<node>ffff",
                            "29470000000300031004<peer>00000c<id>0001016e0673686f702d31"
                                    + "0002000900350101000763617462656c6c010039003c000763617462656c6c0000000036"
                                    + "0000000100000c<id>0001016e0673686f702d310001000673686f702d311004<node>ffff");
        }
    }

    private static List<String> firstTwoPackets(ServerSocket peer) throws Exception {
        SharedIdentity identity = new SharedIdentity(new RelayKeys(FakeHost.SECRET, "catbell").identity());
        SSLContext context = SSLContext.getInstance("TLSv1.3");
        context.init(new KeyManager[] {identity}, new TrustManager[] {identity}, null);
        try (Socket plain = peer.accept()) {
            plain.setSoTimeout(peer.getSoTimeout());
            SSLSocket tls = (SSLSocket) context.getSocketFactory().createSocket(plain, null, true);
            tls.setNeedClientAuth(true);
            tls.getOutputStream().write(WELCOME);
            DataInputStream in = new DataInputStream(tls.getInputStream());
            return List.of(packet(in), packet(in));
        }
    }

    private static String packet(DataInputStream in) throws IOException {
        return HexFormat.of().formatHex(in.readNBytes(in.readInt()));
    }

    private static String onTheWire(String memberId) {
        UUID id = UUID.fromString(memberId);
        return HexFormat.of().toHexDigits(id.getLeastSignificantBits())
                + HexFormat.of().toHexDigits(id.getMostSignificantBits());
    }

    private static String address(int port) {
        return "7f000001" + HexFormat.of().toHexDigits((short) port);
    }
}
