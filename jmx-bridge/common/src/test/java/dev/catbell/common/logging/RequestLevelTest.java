package dev.catbell.common.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.common.CatbellException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestLevelTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Header:X-Debug=a b=c | com.shop at DEBUG, only for header:x-debug=********
            cookie:JSESSIONID=1  | com.shop at DEBUG, only for cookie:JSESSIONID=********
            ip:::1               | com.shop at DEBUG, only for ip:0:0:0:0:0:0:0:1
            path:/a=b only ip:1  | com.shop at DEBUG, only for path:/a=b only ip:1
            """)
    void isDescribedWithoutItsSecret(String condition, String described) {
        RequestLevel level = new RequestLevel(" com.shop.* ", LogLevel.DEBUG, RequestCondition.parse(condition));

        assertThat(RequestLevel.describe(level.key(), level.value())).isEqualTo(described);
        assertThat(RequestLevel.of(level.key(), level.value())).isEqualTo(level);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X-Debug=s3cret        | header:NAME=VALUE
            header:X-Debug        | needs a value
            header:X-Debug s3cret | needs a name
            ip:s3cret.example     | not an IP address
            ip:192.0.2.0/24       | not an IP address
            ip:192.0.2.7.         | not an IP address
            ip:1:2                | not an IP address
            path:occ              | beginning of a path
            path:/occ/*           | without a wildcard
            """)
    void aBadConditionIsRefusedWithoutBeingRepeated(String condition, String remedy) {
        assertThatThrownBy(() -> RequestCondition.parse(condition))
                .isInstanceOf(CatbellException.class)
                .hasMessageContaining(remedy)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void anyTextIsRefusedOrSurvivesAsAChangeWhoseMaskedFormHasNoSecret() {
        Random random = new Random(17);
        List<String> types = List.of("header:", "cookie:", "ip:", "path:/", "");
        List<String> pieces =
                List.of("a", "B", "=", "=s3cret", " ", "#", ":", "::", "1", ".", "/", " only ", "\n", "é", "$");
        int accepted = 0;
        for (int round = 0; round < 5000; round++) {
            String text = types.get(random.nextInt(types.size()))
                    + random.ints(random.nextInt(6), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .collect(Collectors.joining());
            RequestLevel level;
            try {
                level = new RequestLevel("com.shop", LogLevel.TRACE, RequestCondition.parse(text));
            } catch (CatbellException refused) {
                continue;
            }
            accepted++;
            assertThat(RequestLevel.of(level.key(), level.value())).as(text).isEqualTo(level);
            if (level.condition().type().hasSecret()) {
                assertThat(level + level.key() + RequestLevel.masked(level.value()))
                        .doesNotContain("s3cret");
            }
        }
        assertThat(accepted).isGreaterThan(500);
    }
}
