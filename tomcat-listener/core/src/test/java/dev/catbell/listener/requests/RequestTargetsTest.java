package dev.catbell.listener.requests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.requests.ServedRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestTargetsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /cart                          |                       | /cart
        /cart;jsessionid=A1B2/entries  | q=shoes&page=2        | /cart/entries?q=…&page=…
        /login                         | c2VjcmV0dG9rZW4=      | /login?…
        /login                         | c2VjcmV0dG9rZQ==      | /login?…
        /login                         | ada@example.org=1&a=b | /login?…&a=…
        /list                          | id=1&id=2&id=3        | /list?id=…
        /go?to=ada                     |                       | /go?…
        """)
    void showsNamesAndNoValues(String path, String query, String shown) {
        assertThat(RequestTargets.shown(path, query)).isEqualTo(shown);
    }

    @Property(seed = "17", tries = 300)
    void noValueAndNoPathParameterIsShown(
            @ForAll @Size(max = 30) List<@AlphaChars @StringLength(min = 1, max = 8) String> names,
            @ForAll @Chars({'=', '%', ';', '?', '+', '.', '7', ' '}) @StringLength(max = 5) String noise) {
        String value = noise + "S3CR3T-9" + noise;
        String query = names.stream().map(name -> name + "=" + value).collect(Collectors.joining("&"));

        assertThat(RequestTargets.shown("/a;jsessionid=" + value + "/b", query)).doesNotContain("S3CR3T-9");
    }

    @Test
    void oneRouteDoesNotCrowdOutTheOthers_andOldRequestsGo() {
        AtomicLong now = new AtomicLong();
        SlowRequests slow = new SlowRequests(now::get);
        slow.add(new ServedRequest("GET", "/rare", "GET /rare", 0, 600, "", 200, null));
        for (int millis = 1000; millis < 2000; millis++) {
            slow.add(new ServedRequest("GET", "/often", "GET /often", 0, millis, "", 200, null));
        }

        assertThat(slow.slowestFirst())
                .extracting(ServedRequest::millis)
                .hasSize(11)
                .startsWith(1999L)
                .endsWith(1990L, 600L);
        now.set(Duration.ofMinutes(16).toMillis());
        assertThat(slow.slowestFirst()).isEmpty();
    }
}
