package dev.catbell.client.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Debian's layout and service file, below a root of the test's own. */
class PackagedTomcatsTest {
    @TempDir
    Path root;

    private Path base;

    @BeforeEach
    void layOut() throws IOException {
        for (String folder : List.of(
                "etc/tomcat10/Catalina",
                "usr/share/tomcat10/bin",
                "var/lib/tomcat10/webapps",
                "var/log/tomcat10",
                "var/cache/tomcat10",
                "lib/systemd/system")) {
            Files.createDirectories(root.resolve(folder));
        }
        base = root.resolve("var/lib/tomcat10");
        Files.createSymbolicLink(base.resolve("conf"), root.resolve("etc/tomcat10"));
        Files.createSymbolicLink(base.resolve("logs"), Path.of("../../log/tomcat10"));
        Files.createSymbolicLink(base.resolve("work"), Path.of("../../cache/tomcat10"));
        Files.writeString(base.resolve("conf/server.xml"), "<Server></Server>");
        Files.writeString(base.resolve("conf/web.xml"), "https://jakarta.ee/xml/ns/jakartaee/web-app_6_0.xsd");
        Files.writeString(root.resolve("lib/systemd/system/tomcat10.service"), """
                [Service]
                Environment="CATALINA_HOME=@/usr/share/tomcat10"
                Environment="CATALINA_BASE=@/var/lib/tomcat10"
                # User=nobody
                User=tomcat
                ProtectSystem=strict
                ReadWritePaths=@/etc/tomcat10/Catalina/
                ReadWritePaths=@/var/lib/tomcat10/webapps/
                """.replace("@", root.toString()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "etc/tomcat10",
                "etc/tomcat10/server.xml",
                "usr/share/tomcat10",
                "usr/share/tomcat10/bin",
                "var/lib/tomcat10",
                "var/lib/tomcat10/webapps",
                "var/log/tomcat10",
                "var/cache/tomcat10"
            })
    void anyFolderLeadsToTheBase(String given) {
        ServerLayout layout = layout(given);

        assertThat(layout.folder()).isEqualTo(base);
        assertThat(layout.knowsOptional()).isTrue();
        assertThat(layout.nextStep()).endsWith("systemctl restart tomcat10");
    }

    @Test
    void aFolderOfNoTomcatIsRefused() {
        assertThatThrownBy(() -> layout("var/log")).hasMessageContaining("neither conf/server.xml");
    }

    @Test
    void theSharedFolderIsOneThatTheSandboxLeavesWritableAndNeverAWebapp() throws IOException {
        assertThat(access().folder()).isEqualTo(root.toRealPath().resolve("etc/tomcat10/Catalina/catbell-for-root"));

        Path dropIn = Files.createDirectories(root.resolve("etc/systemd/system/tomcat10.service.d"))
                .resolve("own.conf");
        Files.writeString(
                dropIn,
                "[Service]\r\nReadWritePaths=\r\nReadWritePaths = " + base.resolve("webapps") + " \\\r\n \"-"
                        + root.resolve("var/log/tomcat10") + "\"\r\n");
        assertThat(access().folder()).isEqualTo(root.toRealPath().resolve("var/log/tomcat10/catbell-for-root"));

        Files.writeString(dropIn, "[Service]\nReadWritePaths=\nReadWritePaths=" + base.resolve("webapps"));
        assertThatThrownBy(() -> access().folder()).hasMessageContaining("ReadWritePaths of tomcat10");
    }

    @Test
    void aUnitsWordsSurviveAnyText() {
        Random random = new Random(14);
        for (int round = 0; round < 500; round++) {
            String noise = random.ints(40, 0, 12)
                    .mapToObj(pick -> "=\"' \\\n\0/a-#\r".substring(pick, pick + 1))
                    .collect(Collectors.joining());

            SystemdUnit unit = SystemdUnit.parse(
                    "t", "Environment=" + noise + "\n\nReadWritePaths=" + noise + "\n\nUser=tomcat\n");

            assertThat(unit.user()).as(noise).isEqualTo("tomcat");
        }
    }

    private UserAccess access() {
        return new UserAccess(
                layout("etc/tomcat10"), new Account("tomcat", 995, 995), new Account("root", 0, 0), Map.of());
    }

    private ServerLayout layout(String given) {
        return ServerLayout.of(root.resolve(given), Map.of(), new PackagedTomcats(root));
    }
}
