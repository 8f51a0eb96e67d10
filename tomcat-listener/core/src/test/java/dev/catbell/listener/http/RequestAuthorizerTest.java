package dev.catbell.listener.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.listener.Nodes;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.ServerLog;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestAuthorizerTest {
    private final RequestAuthorizer gate = new RequestAuthorizer(tokens(Nodes.TOKEN), List.of());

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, false, , , 403",
        "192.0.2.1, true, , , 200",
        "192.0.2.1, false, X-Forwarded-Proto, 'HTTPS, http', 200",
        "192.0.2.1, false, Forwarded, for=192.0.2.9;proto=https, 200",
        "127.0.0.1, false, X-Forwarded-Proto, http, 403",
        "0:0:0:0:0:0:0:1, false, , , 200",
        "127.0.0.1, false, Origin, https://shop.example, 200",
        "127.0.0.1, false, Origin, https://shop.example.other.example, 403",
        "127.0.0.1, false, Origin, null, 403",
        "127.0.0.1, false, Referer, https://other.example/page, 403",
        "127.0.0.1, false, Sec-Fetch-Site, same-site, 403"
    })
    void insistsOnHttpsAndOnItsOwnSite(String address, boolean secure, String header, String value, int status) {
        Map<String, String> headers =
                new HashMap<>(Map.of("Authorization", "bearer " + Nodes.TOKEN, "Host", "shop.example"));
        headers.put(header, value);

        assertThat(statusOf(address, secure, headers)).isEqualTo(status);
    }

    @Test
    void anAddressIsShutOutAloneAndForAMinute() {
        AtomicLong nanos = new AtomicLong();
        FailedAttempts failures = new FailedAttempts(nanos::get);
        IntStream.range(0, FailedAttempts.MOST_FAILURES).forEach(attempt -> failures.add("a"));

        assertThat(List.of(failures.isShutOut("a"), failures.isShutOut("b"))).containsExactly(true, false);
        nanos.set(TimeUnit.MINUTES.toNanos(1));
        assertThat(failures.isShutOut("a")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"short", "abababababababababababababababab", "${the.token.of.this.environment}"})
    void refusesAWeakToken(String token) {
        assertThatThrownBy(() -> tokens(token)).hasMessageContaining("httpToken is too weak");
    }

    private int statusOf(String address, boolean secure, Map<String, String> headers) {
        try {
            gate.admit(address, secure, headers::get);
            return 200;
        } catch (HttpRefusal refusal) {
            return refusal.reply().status();
        }
    }

    private static HttpTokens tokens(String token) {
        return new HttpTokens(new ListenerSettings(Map.of("httpToken", token), Map.of(), Map.of(), new ServerLog()));
    }

    @Test
    void takesTheTokenFromJolokiasHeaderAlsoBehindAnotherLogin() {
        String header = "X-Jolokia-Authorization";
        assertThat(statusOf("::1", false, Map.of(header, "Bearer " + Nodes.TOKEN)))
                .isEqualTo(200);
        assertThat(statusOf(
                        "::1", false, Map.of(header, "Bearer " + Nodes.TOKEN, "Authorization", "Bearer of-a-proxy")))
                .isEqualTo(200);
        assertThat(statusOf("::1", false, Map.of(header, "Bearer wrong"))).isEqualTo(401);
    }
}
