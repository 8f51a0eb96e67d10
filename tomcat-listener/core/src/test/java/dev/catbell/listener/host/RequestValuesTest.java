package dev.catbell.listener.host;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        GET "https://erp.example/stock?sku=7&price=$1": refused # GET "https://erp.example/stock?sku=…&price=…": refused
        request target [/hello?f[a]=ada|x ]. The valid          # request target [/hello?… ]. The valid
        No mapping for /cart;jsessionid=A1B2?id=1;x=ada         # No mapping for /cart?id=…
        Cannot reach amqp://shop:pa?ss@broker/1?heartbeat=5      # Cannot reach amqp://shop:********@broker/1?heartbeat=…
        from /a?q=1 to /b?ada                                   # from /a?q=… to /b?…
        """)
    void aQuotedUrlLosesItsValues(String text, String shown) {
        assertThat(RequestValues.maskText(text)).isEqualTo(shown);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"select * from t where a=? and b in (?,?)", "Is /tmp full? Try again.", "must match colou?r"})
    void otherQuestionMarksStay(String text) {
        assertThat(RequestValues.maskText(text)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"exec-6 GET /a?q=ada session=CF2C, exec-6 GET /a?… session=…", "session-cleaner-1, session-cleaner-1"})
    void aThreadsNameLosesItsQueryAndSession(String name, String shown) {
        assertThat(RequestValues.maskThreadName(name)).isEqualTo(shown);
    }

    @Property(seed = "17", tries = 300)
    void noValueIsShownWhateverSurroundsIt(
            @ForAll @StringLength(max = 20) String before,
            @ForAll @Chars({'=', '%', ';', '?', '&', '$', '\\', '/', '7'}) @StringLength(max = 5) String noise) {
        String url = "/a;jsessionid=S3CR3T-9?q=" + noise + "7S3CR3T-9" + noise;

        assertThat(RequestValues.maskText(before + " " + url)).doesNotContain("S3CR3T-9");
    }
}
