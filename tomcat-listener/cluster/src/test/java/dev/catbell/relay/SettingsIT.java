package dev.catbell.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.testing.RelayFixture;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsIT extends RelayFixture {
    private final FakeHost node = host("a");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            relaySecret          | ' '                                       | does not start without relaySecret
            relaySecret          | hunter2-hunter3                           | too easy to guess
            relaySecret          | changeme1!changeme1!changeme1!changeme1!  | too easy to guess
            relaySecret          | ${the.secret.that.the.pipeline.fills.in}  | placeholder
            relayName            | shop/live                                 | relayName may have
            relayPort            | 70000                                     | relayPort has the port "70000"
            relayPort            | auto                                      | a number from 1 to 65535
            relayExternalAddress | 0.0.0.0                                   | names no known host
            relayHosts           | ' '                                       | and has none
            relayHosts           | ','                                       | 1 to 200 addresses
            relayHosts           | tcp://127.0.0.1                           | Write host or host:port
            relayDns             | relay.test                                | has relayHosts and relayDns
            relayJdbc            | true                                      | has relayHosts and relayJdbc
            relayJdbc            | jdbc:h2:mem:                              | A URL belongs in relayJdbcUrl
            """)
    void aWrongSettingIsRefusedWithItsRemedy(String setting, String value, String message) {
        node.with("relayHosts", node.address()).with(setting, value);

        assertThatThrownBy(node::join)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter");
    }

    @Test
    void aMissingDriverOrDatabaseIsNamedWithoutThePassword() {
        assertThatThrownBy(node.with("relayJdbc", "true")::join).hasMessageContaining("needs the platform's db.url");

        node.drivers = ClassLoader.getPlatformClassLoader();
        assertThatThrownBy(node.with("relayJdbcUrl", "jdbc:h2:mem:;PASSWORD=hunter2")::join)
                .hasMessageContaining("No JDBC driver accepts relayJdbcUrl")
                .hasMessageNotContaining("hunter");
    }

    @Test
    @Tag("matrix")
    void aTakenPortIsNamedAndJoiningWorksOnceItIsFree() throws IOException {
        node.with("relayHosts", node.address());
        try (ServerSocket taken = new ServerSocket(node.port, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(node::join)
                    .isInstanceOf(IOException.class)
                    .hasMessageStartingWith("The relay cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }

        assertThat(node.join().members()).containsExactly("a");
    }
}
