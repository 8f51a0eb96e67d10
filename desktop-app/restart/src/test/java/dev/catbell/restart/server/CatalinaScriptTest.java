package dev.catbell.restart.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalinaScriptTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        -Downer=me -agentlib:jdwp=address=8000      | -agentlib:jdwp=address=8000 | -Downer=me
        -Downer=me -agentlib:jdwp=address=8000      | -agentlib:jdwp=address=9000 | -Downer=me
        -Xmx1g -Downer=me -Dshop=1                  | -Xmx1g -Dshop=1             | -Downer=me
        -Da='x  y' -Db='x  y'                       | -Dshop=1                    | -Da='x  y' -Db='x  y'
        -Downer=me -Da='x y'                        | -Da='x y'                   | -Downer=me
        --add-opens=a/b=ALL --add-opens=a/b=ALL     | ``                          | --add-opens=a/b=ALL
        """)
    void whatTheScriptsAddedIsTakenOut_andTheUsersOwnOptionsStay(String options, String added, String left) {
        assertThat(CatalinaScript.without(options, added)).isEqualTo(left);
    }
}
