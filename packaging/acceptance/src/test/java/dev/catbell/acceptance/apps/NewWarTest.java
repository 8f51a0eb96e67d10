package dev.catbell.acceptance.apps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code catbell wait} straight after a webapp's files have changed, when Tomcat has not looked at them yet. */
@Tag("matrix")
class NewWarTest {
    private static final String GOOD = "<web-app/>";
    private static final String BROKEN =
            "<web-app><listener><listener-class>no.Such</listener-class></listener></web-app>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"TOMCAT_8_5", "TOMCAT_11"})
    void theVerdictIsOnTheWarThatIsThereNow(Distribution distribution) throws IOException {
        try (ServerUnderTest server =
                ServerUnderTest.start(TestTomcat.of(distribution).war("shop", war("1", GOOD)))) {
            copyIn(server, "shop", war("2", BROKEN));
            assertThat(server.user().run("wait").err()).contains("Webapp /shop failed to start", "no.Such");

            copyIn(server, "shop", war("3", GOOD));
            server.user().ok("wait");
            assertThat(server.tomcat().get("/shop/version.txt").body()).isEqualTo("3");

            copyIn(server, "shop#admin", war("4", GOOD));
            server.user().ok("wait");
            assertThat(server.tomcat().get("/shop/admin/version.txt").body()).isEqualTo("4");

            copyIn(server, "shop", Folders.write(folder.resolve("cut.war"), "PK and no more"));
            assertThat(server.user().run("wait").err()).contains("Webapp /shop failed to start");

            Files.delete(server.tomcat().base().resolve("webapps/shop.war"));
            server.user().ok("wait");
            assertThat(server.status("GET /shop/version.txt")).isEqualTo(404);
        }
    }

    @Test
    void aWarThatTomcatWillNotDeployIsNotReady() throws IOException {
        Path declared = war("1", GOOD);
        try (ServerUnderTest server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_10_1)
                .serverXml(xml -> xml.replace(
                        "autoDeploy=\"true\">",
                        "autoDeploy=\"false\"><Context path=\"/declared\" docBase=\"" + declared + "\"/>"))
                .war("shop", war("2", GOOD)))) {
            server.user().ok("wait");

            copyIn(server, "shop", war("3", GOOD));
            Files.copy(war("4", GOOD), declared, StandardCopyOption.REPLACE_EXISTING);
            Shell.Run wait = server.user().run("wait --timeout 2s");

            assertThat(wait.status()).isOne();
            assertThat(wait.err()).contains("shop.war of /shop has changed", "1.war has changed", "Restart the server");
            assertThat(server.tomcat().get("/shop/version.txt").body()).isEqualTo("2");

            server.tomcat().restart();
            server.user().ok("wait");
            assertThat(server.tomcat().get("/shop/version.txt").body()).isEqualTo("3");
            assertThat(server.tomcat().get("/declared/version.txt").body()).isEqualTo("4");
        }
    }

    private static void copyIn(ServerUnderTest server, String name, Path war) throws IOException {
        Path draft = Files.copy(war, server.tomcat().base().resolve("temp/draft.war"));
        Files.move(draft, server.tomcat().base().resolve("webapps/" + name + ".war"), StandardCopyOption.ATOMIC_MOVE);
    }

    private Path war(String version, String webXml) throws IOException {
        Path war = folder.resolve(version + ".war");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(war))) {
            out.putNextEntry(new ZipEntry("WEB-INF/web.xml"));
            out.write(webXml.getBytes(UTF_8));
            out.putNextEntry(new ZipEntry("version.txt"));
            out.write(version.getBytes(UTF_8));
        }
        return war;
    }
}
