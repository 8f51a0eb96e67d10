package dev.catbell.acceptance.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A user whose name has letters that no single code page has. */
class ForeignLettersTest {
    private WindowsUser user;
    private Path profile;

    @BeforeEach
    void moveIn() throws IOException {
        WindowsUser plain = WindowsUser.fresh();
        profile = plain.folder().resolve("Łukasz日本");
        Path temp = Files.createDirectories(profile.resolve("Temp"));
        user = plain.with("CATBELL_HOME", profile.resolve(".catbell"))
                .with("TEMP", temp)
                .with("TMP", temp);
    }

    @Test
    void aServerIsListedAttachedAndChanged() throws Exception {
        try (WindowsTomcat tomcat = new WindowsTomcat().start(user)) {
            tomcat.awaitPage();
            assertThat(user.catbell("attach").succeeded()).contains(tomcat.base.toString());

            user.catbell("attach", tomcat.pid()).succeeded();
            user.catbell("config", "set", "shop.value", "日本").succeeded();

            assertThat(tomcat.page()).isEqualTo("日本");
        }
    }

    @Test
    void theWindowOpens() throws Exception {
        // Java asks Windows for the profile, so only a main method can name another one.
        Path starter = Windows.write(user.folder().resolve("Starter.java"), """
                public class Starter {
                    public static void main(String[] none) {
                        System.setProperty("user.home", System.getenv("PROFILE"));
                        dev.catbell.cli.Main.main(none);
                    }
                }
                """);
        Path jar = Windows.catbell().resolve("../../app/lib/catbell.jar").normalize();
        Path output = user.folder().resolve("window.txt");
        Process window = user.with("PROFILE", profile)
                .with("CATBELL_TRACE_START", "yes")
                .prepare(Windows.JAVA, "-XX:TieredStopAtLevel=1", "-cp", jar, starter)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            Windows.patiently().until(() -> Windows.read(output).contains("window usable") || !window.isAlive());
            assertThat(Windows.read(output)).contains("window usable");
        } finally {
            Windows.end(window);
        }
    }

    @Test
    void aCopyOfCatbellThereRunsOrNamesTheCause() throws Exception {
        Path portable = Windows.unzip("catbell.zip", profile.resolve("portable"), "docs/.*");
        ProgramRun script = ProgramRun.of(
                user.prepare("cmd", "/c", ".\\catbell.cmd", "--version").directory(portable.toFile()));
        // It depends on whether the drive keeps short names.
        assertThat(script.output()).contains(script.status() == 0 ? "Catbell " : "outside Windows' code page");

        Path program = Files.copy(
                Windows.catbell(),
                Files.createDirectories(profile.resolve("Catbell/bin")).resolve("catbell.exe"));
        assertThat(ProgramRun.of(user.prepare(program, "--version")).endedWith(1))
                .contains("outside Windows' code page", "INSTALLDIR");
    }
}
