package dev.catbell.client.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.common.CatbellException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeAddressTest {
    @ParameterizedTest
    @CsvSource({
        "' shop.example:9003 ', shop.example:9003",
        "[::1]:9003, [::1]:9003",
        "service:jmx:rmi:///jndi/rmi://h:9003/jmxrmi, h:9003",
        "service:jmx:rmi://h:9004/jndi/rmi://h:9003/jmxrmi, service:jmx:rmi://h:9004/jndi/rmi://h:9003/jmxrmi",
        "HTTPS://shop.example/, https://shop.example/catbell/jolokia",
        "https://shop.example/ops/jolokia/, https://shop.example/ops/jolokia"
    })
    void readsEachForm(String text, String canonical) {
        assertThat(NodeAddress.parse(text)).hasToString(canonical);
    }

    @Test
    void refusesAPasswordInAnAddressWithoutRepeatingIt() {
        assertThatThrownBy(() -> NodeAddress.parse("https://bob:hunter2@shop.example"))
                .hasMessageContaining("--user")
                .hasMessageNotContaining("hunter2");
    }

    @Provide
    Arbitrary<String> almostAddresses() {
        return Arbitraries.of(
                        "h",
                        ":",
                        "9003",
                        "99999",
                        "/",
                        "http://",
                        "https://",
                        "service:jmx:rmi://",
                        "/jndi/rmi://",
                        "/jmxrmi",
                        "[",
                        "]",
                        "?",
                        " ",
                        "%")
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "3", tries = 2000)
    void eitherRefusesClearlyOrReadsBackItsOwnForm(@ForAll("almostAddresses") String text) {
        NodeAddress parsed;
        try {
            parsed = NodeAddress.parse(text);
        } catch (CatbellException refusal) {
            assertThat(refusal).hasMessageContaining("HOST:PORT");
            return;
        }
        assertThat(NodeAddress.parse(parsed.toString())).isEqualTo(parsed);
    }
}
