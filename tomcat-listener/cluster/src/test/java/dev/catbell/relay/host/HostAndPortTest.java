package dev.catbell.relay.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostAndPortTest {
    @ParameterizedTest
    @CsvSource({
        "shop-1, shop-1, 7470",
        "' shop.example:80 ', shop.example, 80",
        "shop[7800], shop, 7800",
        "::1, ::1, 7470",
        "[::1], ::1, 7470",
        "[fd00::2]:81, fd00::2, 81",
        "fd00::2[81], fd00::2, 81"
    })
    void readsTheUsualForms(String text, String host, int port) {
        assertThat(HostAndPort.parse("relayHosts", text, 7470)).isEqualTo(new HostAndPort(host, port));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ":80", "shop:", "shop:0", "shop:99999999999", "a b", "[shop]", "http://shop"})
    void refusesTheRest(String text) {
        assertThatThrownBy(() -> HostAndPort.parse("relayHosts", text, 7470)).hasMessageStartingWith("relayHosts has");
    }

    @Property(seed = "1", tries = 300)
    void readsWhatItWrites(@ForAll("hosts") String host, @ForAll @IntRange(min = 1, max = 65_535) int port) {
        HostAndPort endpoint = new HostAndPort(host, port);

        assertThat(HostAndPort.parse("relayHosts", endpoint.toString(), 1)).isEqualTo(endpoint);
    }

    @Provide
    Arbitrary<String> hosts() {
        return Arbitraries.oneOf(
                Arbitraries.strings().withChars("abz019.-_").ofMinLength(1),
                Arbitraries.strings().withChars("af09:").map(rest -> "fd::" + rest));
    }
}
