package dev.catbell.acceptance.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The main job, on two Tomcats that stay up for all tests. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RunningTomcatTest {
    private WindowsUser user;
    private WindowsTomcat named;
    private WindowsTomcat other;
    private String exe;
    private String script;

    @BeforeAll
    void installStartAndWait() throws Exception {
        user = WindowsUser.fresh();
        named = new WindowsTomcat();
        other = new WindowsTomcat();
        user.catbell("install", named.base, "--name", "a").succeeded();
        user.catbell("install", other.base, "--name", "b").succeeded();
        named.start(user);
        other.start(user);
        user.catbell("wait", "--node", "a", "--node", "b", "--timeout", "2m").succeeded();
        assertThat(List.of(named.page(), other.page())).containsOnly("first");
        exe = "\"" + Windows.catbell() + "\"";
        script = "\""
                + Windows.unzip("catbell.zip", Windows.folder("portable"), "docs/.*")
                        .resolve("catbell.cmd") + "\"";
        Windows.write(user.folder().resolve("only.txt"), "");
    }

    @AfterAll
    void stop() {
        named.close();
        other.close();
    }

    @Test
    void aLevelChangesWhatTheServerLogs() throws Exception {
        assertThat(named.console()).doesNotContain("a fine line");
        user.catbell("log", "set", "shop", "debug", "--for", "15m", "--node", "a")
                .succeeded();
        named.page();
        Windows.patiently().until(() -> named.console().contains("a fine line"));
    }

    @Test
    void aValueArrivesAsTypedAndOnTheNamedNodeAlone() throws Exception {
        for (String launcher : List.of(exe, script)) {
            arrives(launcher, "*", "*");
            arrives(launcher, "\"C:\\my dir\\\\\"", "C:\\my dir\\");
            arrives(launcher, "\"{\\\"a\\\":\\\"b c\\\"}\"", "{\"a\":\"b c\"}");
            arrives(launcher, "\"a\"\"b&c\"", "a\"b&c");
        }
        user.catbell("config", "set", "shop.value", "Łódź 日本", "--node", "a").succeeded();
        assertThat(named.page()).isEqualTo("Łódź 日本");
        ProgramRun.of(
                        user.prepare(Windows.catbell(), "config", "set", "shop.value", "--stdin", "--node", "a"),
                        "\"日本\\\" & *\r\n")
                .succeeded();
        assertThat(named.page()).isEqualTo("\"日本\\\" & *");
        assertThat(other.page()).isEqualTo("first");
    }

    @Test
    void aLineThatIsInDoubtChangesNoNode() throws Exception {
        String before = named.page();
        for (String launcher : List.of(exe, script)) {
            for (String value : List.of("\"C:\\my dir\\\"", "\"a\\\"b&c\"", "{\"a\":1}")) {
                assertThat(user.types(launcher + " config set shop.value " + value + " --node a")
                                .output())
                        .as(launcher + value)
                        .contains("Nothing was done", "--stdin");
            }
        }
        // As PowerShell calls a batch file with "a&b".
        assertThat(ProgramRun.of(user.prepare("cmd", "/c", "\"" + script + " config set shop.value a&b --node a\""))
                        .output())
                .contains("cut this command short");
        assertThat(named.page()).isEqualTo(before);
        assertThat(other.page()).isEqualTo("first");
    }

    @Test
    void uninstallChangesNothingWhileTheServerHasTheJarOpen() throws Exception {
        String before = Files.readString(named.serverXml());

        assertThat(user.catbell("uninstall", named.base).endedWith(1)).contains("Stop the server first");

        assertThat(named.serverXml()).hasContent(before);
        assertThat(named.listener()).exists();
    }

    @Test
    void installOfAnotherJarChangesNothingUntilTheServerHasStopped() throws Exception {
        WindowsUser alone = WindowsUser.fresh();
        try (WindowsTomcat tomcat = new WindowsTomcat()) {
            String original = Files.readString(tomcat.serverXml());
            alone.catbell("install", tomcat.base).succeeded();
            try (FileSystem jar = FileSystems.newFileSystem(tomcat.listener())) {
                Files.writeString(jar.getPath("older.txt"), "an earlier build");
            }
            String installed = Files.readString(tomcat.serverXml());
            tomcat.start(alone).awaitPage();

            assertThat(alone.catbell("install", tomcat.base, "--name", "new").endedWith(1))
                    .contains("Stop the server first");
            assertThat(tomcat.serverXml()).hasContent(installed);

            tomcat.stop();
            alone.catbell("install", tomcat.base).succeeded();
            assertThat(tomcat.listener()).hasSameBinaryContentAs(named.listener());
            alone.catbell("uninstall", tomcat.base).succeeded();
            assertThat(tomcat.serverXml()).hasContent(original);
            assertThat(tomcat.listener()).doesNotExist();
        }
    }

    @Test
    void theFilesWithTheTokensAreForTheirOwnerAlone() throws Exception {
        assertThat(everyoneMayRead(Windows.write(user.folder().resolve("ordinary.txt"), "")))
                .as("an ordinary file, to compare")
                .isTrue();
        try (Stream<Path> announcements = Files.list(user.home().resolve("run"))) {
            assertThat(announcements).hasSize(2).noneMatch(RunningTomcatTest::everyoneMayRead);
        }
    }

    /** Wine shows the system's own account in every list. */
    private static boolean everyoneMayRead(Path file) {
        try {
            return Files.getFileAttributeView(file, AclFileAttributeView.class).getAcl().stream()
                    .map(entry -> entry.principal().getName().replaceFirst(".*\\\\", ""))
                    .anyMatch(account ->
                            !account.equals("SYSTEM") && !account.equalsIgnoreCase(System.getProperty("user.name")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void arrives(String launcher, String typed, String value) throws Exception {
        user.types(launcher + " config set shop.value " + typed + " --node a").succeeded();
        assertThat(named.page()).as(launcher + typed).isEqualTo(value);
    }
}
