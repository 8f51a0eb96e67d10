package dev.catbell.listener.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.secrets.KnownSecrets;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShownTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        GET "https://erp.example/stock?sku=7&price=$1": refused # GET "https://erp.example/stock?sku=…&price=…": refused
        request target [/hello?f[a]=ada|x ]. The valid          # request target [/hello?… ]. The valid
        No mapping for /cart;jsessionid=A1B2?id=1;x=ada         # No mapping for /cart?id=…
        Cannot reach amqp://shop:pa?ss@broker/1?heartbeat=5      # Cannot reach amqp://shop:********@broker/1?heartbeat=…
        from /a?q=1 to /b?ada                                   # from /a?q=… to /b?…
        """)
    void aQuotedUrlLosesItsValues(String text, String shown) {
        assertThat(message(text)).isEqualTo(shown);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"select * from t where a=? and b in (?,?)", "Is /tmp full? Try again.", "must match colou?r"})
    void otherQuestionMarksStay(String text) {
        assertThat(message(text)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"exec-6 GET /a?q=ada session=CF2C, exec-6 GET /a?… session=…", "session-cleaner-1, session-cleaner-1"})
    void aThreadsNameLosesItsQueryAndSession(String name, String shown) {
        assertThat(ShownText.threadName(name)).isEqualTo(shown);
    }

    @Property(seed = "17", tries = 300)
    void noValueIsShownWhateverSurroundsIt(
            @ForAll @StringLength(max = 20) String before,
            @ForAll @Chars({'=', '%', ';', '?', '&', '$', '\\', '/', '7'}) @StringLength(max = 5) String noise) {
        String url = "/a;jsessionid=S3CR3T-9?q=" + noise + "7S3CR3T-9" + noise;

        assertThat(message(before + " " + url)).doesNotContain("S3CR3T-9");
    }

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
        assertThat(ShownText.target(path, query)).isEqualTo(shown);
    }

    @Property(seed = "17", tries = 300)
    void noValueAndNoPathParameterIsShown(
            @ForAll @Size(max = 30) List<@AlphaChars @StringLength(min = 1, max = 8) String> names,
            @ForAll @Chars({'=', '%', ';', '?', '+', '.', '7', ' '}) @StringLength(max = 5) String noise) {
        String value = noise + "S3CR3T-9" + noise;
        String query = names.stream().map(name -> name + "=" + value).collect(Collectors.joining("&"));

        assertThat(ShownText.target("/a;jsessionid=" + value + "/b", query)).doesNotContain("S3CR3T-9");
    }

    @Property(seed = "24", tries = 400)
    void noPartOfASecretSurvivesTheCut(
            @ForAll @IntRange(min = 40, max = 160) int before, @ForAll @IntRange(max = 3) int form) {
        String secret = "Zq7Xk9Vw3Yj5";
        KnownSecrets known = new KnownSecrets();
        known.add("Kn0wn" + secret);
        String quoted = List.of("postgres://shop:%s@db/shop", "\"password\":\"%s\"", "<token>%s</token>", "Kn0wn%s")
                .get(form)
                .formatted(secret);

        assertThat(ShownText.message("x".repeat(before) + "," + quoted + "y".repeat(5000), 150, known))
                .doesNotContain("Z")
                .endsWith("more characters)");
    }

    @Test
    void aControlCharacterBecomesASpace_andLinesStay() {
        assertThat(message("a\u001b[31mb\u009b\u0007\n\tc")).isEqualTo("a [31mb  \n\tc");
        assertThat(ShownText.line("a\nb\u001b", 10)).isEqualTo("a b ");
    }

    private static String message(String text) {
        return ShownText.message(text, 1000, new KnownSecrets());
    }
}
