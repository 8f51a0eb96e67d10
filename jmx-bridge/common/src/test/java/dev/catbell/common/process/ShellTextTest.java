package dev.catbell.common.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class ShellTextTest {
    @Property(seed = "28", tries = 300)
    void aBatchFileGetsNothingThatCmdActsOn(
            @ForAll @Chars({'a', ' ', '"', '&', '|', '<', '>', '(', ')', '^', '%', '!', '\n', '\r', '\0', '\\'})
                    String text) {
        for (String program : List.of("C:\\t\\Notify.CMD", "C:\\t\\n.bat", "C:\\Windows\\System32\\cmd.exe")) {
            assertThat(ShellText.asArgumentOf(List.of(program), text)).matches("[a '+/\\[\\]_.\\\\]*");
        }
    }

    @Test
    void powerShellGetsAStringWhereItWouldRunItsArguments() {
        String text = "it's $(calc); \u2019x";
        String literal = "'it''s $(calc); \u2019\u2019x'";

        assertThat(ShellText.asArgumentOf(List.of("C:\\w\\PowerShell.exe", "C:\\n.ps1"), text))
                .isEqualTo(literal);
        assertThat(ShellText.asArgumentOf(List.of("/usr/bin/pwsh", "-NoProfile", "-c", "notify"), text))
                .isEqualTo(literal);
        assertThat(ShellText.asArgumentOf(List.of("C:\\w\\powershell.exe", "-File", "n.ps1", "-c"), text))
                .isEqualTo(text);
        assertThat(ShellText.asArgumentOf(List.of("C:\\p\\pwsh.exe", "n.ps1"), text))
                .isEqualTo(text);
        assertThat(ShellText.asArgumentOf(List.of("C:\\n\\node.exe", "-c"), text))
                .isEqualTo(text);
    }

    @Test
    void aPastedWordSuitsTheUsersShellOnWindows() {
        Map<String, String> powerShell = Map.of("PSModulePath", "C:\\Users\\me\\Documents\\WindowsPowerShell\\Modules");

        assertThat(onWindows("C:\\tomcat", Map.of())).isEqualTo("C:\\tomcat");
        assertThat(onWindows("C:\\My Servers\\", Map.of())).isEqualTo("\"C:\\My Servers\\\\\"");
        assertThat(onWindows("-javaagent:C:\\a.jar", powerShell)).isEqualTo("\"-javaagent:C:\\a.jar\"");
        assertThat(onWindows("shop.Cart$Line", Map.of())).isEqualTo("\"shop.Cart$Line\"");
        assertThat(onWindows("shop.Cart$Line", powerShell)).isEqualTo("'shop.Cart$Line'");
        assertThat(onWindows("C:\\tomcat", Map.of("MSYSTEM", "MINGW64"))).isEqualTo("'C:\\tomcat'");
    }

    @Property(seed = "28", tries = 40)
    void aPosixShellGivesAPastedWordBack(
            @ForAll @Chars({'a', ' ', '"', '\'', '$', '`', '*', '\\', ';', '~', '#'}) @StringLength(max = 12)
                    String word) {
        net.jqwik.api.Assume.that(!SystemFamily.WINDOWS.isCurrent());
        String line = "printf '[%s]' " + ShellText.forPasting(word);

        assertThat(ProcessLauncher.ofThisProcess().output(List.of("sh", "-c", line), Duration.ofMinutes(1)))
                .contains("[" + word + "]");
    }

    @Test
    void aBatchFileRunsBehindCmdWithEachWordInQuotes() {
        assertThat(WindowsCommand.forJava(List.of("C:\\R&D\\mvnw.cmd", "package", "-Da=b c\\"), Map.of()))
                .containsExactly(
                        "C:\\Windows\\System32\\cmd.exe",
                        "/d",
                        "/v:off",
                        "/s",
                        "/c",
                        "\"\"C:\\R&D\\mvnw.cmd\" package \"-Da=b c\\\\\"\"");
        for (String unsafe : List.of("a\" & calc", "%PATH%", "a\nb")) {
            assertThatThrownBy(() -> WindowsCommand.forJava(List.of("C:\\npm.cmd", unsafe), Map.of()))
                    .hasMessageContaining("cannot be passed to a batch file");
        }
    }

    private static String onWindows(String word, Map<String, String> variables) {
        return ShellText.forPasting(word, SystemFamily.WINDOWS, variables);
    }
}
