package dev.catbell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.client.internal.reading.UsageException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedArgumentsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            *                       | *
            "Łódź 日本"             | Łódź 日本
            "C:\\my dir\\\\"        | C:\\my dir\\
            C:\\dir\\               | C:\\dir\\
            "C:\\my dir"\\sub       | C:\\my dir\\sub
            "{\\"a\\":\\"b c\\"}"   | {"a":"b c"}
            {\\"a\\":1}             | {"a":1}
            "say \\"hi\\" there"    | say "hi" there
            "a""b&c"                | a"b&c
            --reason="a b"          | --reason=a b
            ""                      | ``
            """)
    void aValueArrivesAsTyped(String typed, String value) {
        assertThat(TypedArguments.of(" set k " + typed + " --node a"))
                .containsExactly("set", "k", value, "--node", "a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"C:\\my dir\\\" --node a",
                "\"a\\\"b",
                "\"C:\\a\\\" --reason \"C:\\b\\\" --node a",
                "\"C:\\a\\\" --node \"a\"",
                "{\"a\":1} --node a"
            })
    void aLineInDoubtIsRefused(String typed) {
        assertThatThrownBy(() -> TypedArguments.of("set k " + typed)).hasMessageContaining("--stdin");
    }

    @Test
    void aValueThatAProgramHasQuotedArrivesOrIsRefusedButNeverChanges() {
        Random random = new Random(28);
        int arrived = 0;
        for (int round = 0; round < 5000; round++) {
            String value = random.ints(random.nextInt(8), 0, 6)
                    .mapToObj(pick -> "a \"\\&*".substring(pick, pick + 1))
                    .collect(Collectors.joining());
            String typed = '"' + value.replaceAll("(\\\\*)(\"|$)", "$1$1$2").replace("\"", "\\\"") + '"';
            try {
                assertThat(TypedArguments.of(typed + " --node a")).as(typed).containsExactly(value, "--node", "a");
                arrived++;
            } catch (UsageException inDoubt) {
                assertThat(value).as(typed).contains("\" ");
            }
        }
        assertThat(arrived).isGreaterThan(4000);
    }

    @Test
    void aLineThatCmdHasCutIsRefused() {
        String call = "C:\\Windows\\system32\\cmd.exe /c \"\"C:\\my tools\\catbell.cmd\" config set k ";

        assertThatThrownBy(() -> TypedArguments.requireWholeCall(call + "a&b --node a\""))
                .hasMessageContaining("cut");
        assertThatThrownBy(() -> TypedArguments.withoutEndMark(List.of("set", "k", "a"), ":end"))
                .hasMessageContaining("cut");
        assertThatCode(() -> TypedArguments.requireWholeCall(call + "\"a&b c\" 2>&1 && echo done\""))
                .doesNotThrowAnyException();
    }

    @Test
    void javasOwnWordsAreLeftOut() {
        assertThat(TypedArguments.afterJavasOwn(
                        "\"C:\\my jdk\\java.exe\" -Xms32m -jar \"C:\\my app\\c.jar\" set k -jar"))
                .contains(" set k -jar");
        assertThat(TypedArguments.afterJavasOwn("java @options set k v")).isEmpty();
    }
}
