package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.testkit.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplicationFolderTest {
    @Test
    void holdsEveryJarThatItsManifestNamesAndWhatServersNeed() throws IOException {
        Path lib = Shell.APP.resolve("lib");
        try (JarFile main = new JarFile(lib.resolve("catbell.jar").toFile())) {
            assertThat(main.getManifest()
                            .getMainAttributes()
                            .getValue("Class-Path")
                            .split(" ", -1))
                    .allSatisfy(jar -> assertThat(lib.resolve(jar)).exists());
        }
        assertThat(List.of(
                        "catbell-listener.jar", "catbell-relay.jar", "catbell-macros.xml", "catbell-sap-extension.zip"))
                .allSatisfy(
                        file -> assertThat(lib.resolve("share").resolve(file)).isNotEmptyFile());
    }

    @Test
    @Tag("end-to-end")
    void keepsAPasswordInARealKeychainAndInNoFile(@TempDir Path home) throws Exception {
        assumeTrue(
                Stream.of("dbus-run-session", "gnome-keyring-daemon", "secret-tool")
                        .allMatch(tool -> Files.exists(Path.of("/usr/bin", tool))),
                "GNOME Keyring is not installed");
        String script = """
                echo -n unlock | gnome-keyring-daemon --unlock --components=secrets --foreground > /dev/null &
                trap "kill $!; wait $!" EXIT
                until dbus-send --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.ListNames | grep -q org.freedesktop.secrets; do sleep 0.1; done
                until echo -n x | secret-tool store --label probe probe probe; do sleep 0.1; done
                echo m4rk3r | "$0" env add staging 127.0.0.1:"$1" --user admin --password-stdin
                echo "stored: $(secret-tool lookup service Catbell)"
                "$0" nodes --env staging
                grep -r m4rk3r "$CATBELL_HOME" || echo "in no file"
                "$0" env remove staging
                echo "left: [$(secret-tool lookup service Catbell)]"
                """;
        ProcessBuilder session = new ProcessBuilder(
                "timeout",
                "120",
                "dbus-run-session",
                "--",
                "bash",
                "-c",
                script,
                Shell.APP.resolve("catbell").toString(),
                Integer.toString(Ports.free()));
        session.environment().remove("DISPLAY");
        session.environment()
                .putAll(Map.of(
                        "HOME",
                        home.toString(),
                        "XDG_RUNTIME_DIR",
                        home.toString(),
                        "XDG_DATA_HOME",
                        home.toString(),
                        "CATBELL_HOME",
                        home.resolve("catbell").toString()));
        Path output = home.resolve("output");

        session.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start()
                .waitFor();

        assertThat(output).content().containsSubsequence("stored: m4rk3r", "Nothing listens", "in no file", "left: []");
    }
}
