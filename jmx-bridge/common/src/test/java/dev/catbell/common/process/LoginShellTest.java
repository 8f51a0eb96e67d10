package dev.catbell.common.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class LoginShellTest {
    @TempDir
    Path home;

    @Test
    void aToolThatOnlyTheProfileKnowsIsFound() throws IOException {
        Path npm = Files.createFile(
                Files.createDirectories(home.resolve("my tools")).resolve("own-npm"));
        assertThat(npm.toFile().setExecutable(true)).isTrue();
        Files.writeString(home.resolve(".bash_profile"), """
                echo PATH=/a/greeting
                case $- in *i*) export PATH="$HOME/my tools:$PATH" JAVA_HOME=/own/jdk API_TOKEN=secret ;; esac
                """);
        Map<String, String> atLogin =
                Map.of("SHELL", "/bin/bash", "HOME", home.toString(), "PATH", "/usr/bin:/bin:/desktop");

        Map<String, String> completed = LoginShell.complete(atLogin);

        assertThat(ProcessLauncher.with(completed).find("own-npm")).contains(npm);
        assertThat(completed).containsEntry("JAVA_HOME", "/own/jdk").doesNotContainKey("API_TOKEN");
        assertThat(completed.get("PATH")).endsWith(":/desktop").doesNotContain("greeting");
    }

    @Test
    void aTerminalsVariablesAndThoseOfAShellThatFailsStay() throws IOException {
        Files.writeString(home.resolve(".bash_profile"), "export PATH=/other");
        Map<String, String> inTerminal =
                Map.of("SHELL", "/bin/bash", "HOME", home.toString(), "PATH", "/bin", "TERM", "xterm");
        Map<String, String> broken = Map.of("SHELL", home.resolve("missing").toString(), "PATH", "/bin");

        assertThat(LoginShell.complete(inTerminal)).isEqualTo(inTerminal);
        assertThat(LoginShell.complete(broken)).isEqualTo(broken);
    }
}
