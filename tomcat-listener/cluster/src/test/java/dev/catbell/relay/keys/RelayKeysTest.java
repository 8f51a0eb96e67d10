package dev.catbell.relay.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.relay.testing.FakeHost;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.concurrent.FutureTask;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.TrustManager;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelayKeysTest {
    private static final RelayKeys KEYS = new RelayKeys(FakeHost.SECRET, "catbell");

    /** Worked out with OpenSSL. Were they to change, old and new nodes would no longer meet. */
    @Test
    void theDerivedValuesStay() throws GeneralSecurityException {
        assertThat(KEYS.tableId()).isEqualTo("edf611c284c9633dcfd1468b0d41a63d");
        assertThat(Base64.getEncoder()
                        .encodeToString(KEYS.identity().getPublic().getEncoded()))
                .isEqualTo("MCowBQYDK2VwAyEAq4BymfTzF6tcSNVEXw+G0EaiGbK2wv/yOJCLKvG8ejQ=");
    }

    @Property(seed = "1", tries = 200)
    void aRowDecryptsOnlyUnalteredAndUnderItsOwnKey(@ForAll byte[] content, @ForAll int position) {
        RowCipher cipher = KEYS.rowCipher();
        String text = cipher.encrypt("here", content);
        char[] altered = text.toCharArray();
        // The last characters of Base64 have spare bits.
        altered[Math.floorMod(position, altered.length - 4)]++;

        assertThat(cipher.decrypt("here", text)).hasValue(content);
        assertThat(cipher.decrypt("there", text)).isEmpty();
        assertThat(cipher.decrypt("here", new String(altered))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag("end-to-end")
    void aCallerThatTrustsTheNodeStillNeedsTheSecret(boolean showsAnotherKey) throws Exception {
        SharedIdentity other = new SharedIdentity(new RelayKeys("another secret", "catbell").identity());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(
                showsAnotherKey ? new KeyManager[] {other} : new KeyManager[0],
                new TrustManager[] {new SharedIdentity(KEYS.identity())},
                null);
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket server = new ServerSocket(0, 1, loopback);
                Socket caller = context.getSocketFactory().createSocket(loopback, server.getLocalPort());
                Socket called = server.accept()) {
            new Thread(new FutureTask<>(() -> caller.getInputStream().read())).start();

            assertThatThrownBy(() -> new TlsHandshake(KEYS).asServer(called))
                    .isInstanceOf(SSLHandshakeException.class)
                    .hasMessageContaining(showsAnotherKey ? "another secret" : "certificate chain");
        }
    }
}
