package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @TempDir
    Path home;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        lgo | Did you mean log?
        log | list, set, tail
        env improt | Did you mean import?
        log set a | LEVEL
        log set a loud | not a log level
        log set a debug --for 15 | 15m
        log set a debug --for 1m --keep | not both
        log set a debug --grop x | Did you mean --group?
        log set a debug --group= | empty name
        --json nodes | Options follow the command
        config set a | --stdin
        config set a ******** | mask
        nodes --node h:99999 | HOST:PORT
        undo | --all
        endpoints disable | --tag
        build --fe --be | not both
        """)
    void wrongUsageExitsWithTwoAndNamesTheRemedy(String line, String remedy) {
        Shell.Run run = new Shell(home).run(line);
        assertThat(run.status()).as(run.all()).isEqualTo(2);
        assertThat(run.err()).contains(remedy).doesNotContain("\tat ");
        assertThat(run.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nodes",
                "log list",
                "log set a debug",
                "config list",
                "changes",
                "endpoints list",
                "errors list",
                "cache list",
                "cache advise",
                "action list"
            })
    void withoutANodeACommandFailsAndItsJsonIsStillAnArray(String line) {
        Shell.Run run = new Shell(home).run(line + " --json");
        assertThat(run.status()).isOne();
        assertThat(run.json()).isEmpty();
        assertThat(run.err()).contains("catbell install");
    }

    @Test
    void aStackTraceIsShownOnlyWhenAskedFor() {
        Shell shell = new Shell(home);
        assertThat(shell.run("install", home).err()).contains("conf/server.xml").doesNotContain("\tat ");
        assertThat(shell.run("install --verbose", home).err()).contains("\tat dev.catbell");
    }

    @Test
    void theCommandLineLoadsNoJavaFxClass() throws Exception {
        Path output = home.resolve("out");
        Process process =
                new Shell(home).with("CATBELL_JAVA_OPTIONS", "-verbose:class").launch(output, "nodes");
        assertThat(process.waitFor()).isOne();
        assertThat(output).content().contains("NodesReading").doesNotContain("javafx.", "java.awt.");
    }

    @Test
    void withoutADisplayTheWindowGivesWayToAHint() throws Exception {
        Path output = home.resolve("out");
        ProcessBuilder bare = new ProcessBuilder(Shell.APP.resolve("catbell").toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        bare.environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
        bare.environment().put("CATBELL_HOME", home.toString());
        assumeTrue(System.getProperty("os.name").equals("Linux"), "Only Linux can be without a display");
        assertThat(bare.start().waitFor()).isOne();
        assertThat(output).content().containsIgnoringCase("display").doesNotContain("\tat ");
    }
}
