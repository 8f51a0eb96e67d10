package dev.catbell.client.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The warning of {@code install}, in repositories made by the real Git. */
@DisabledOnOs(OS.WINDOWS)
class TrackedServerXmlTest {
    private static final String TOMCAT = "core customize/hybris/config/tomcat/";

    @TempDir
    Path folder;

    private Installer installer;
    private Path repository;
    private Path serverXml;
    private Installer.Request request;

    @BeforeEach
    void makeRepository() throws Exception {
        Path share = Files.createDirectories(folder.resolve("share"));
        Files.writeString(share.resolve(Distribution.LISTENER), "listener");
        Files.writeString(share.resolve(Distribution.RELAY), "relay");
        installer = new Installer(new Distribution(share), Map.of());
        repository = folder.resolve("repository");
        Path hybris = repository.resolve("core customize/hybris");
        Files.createDirectories(hybris.resolve("bin/platform"));
        serverXml = Files.createDirectories(repository.resolve(TOMCAT + "conf")).resolve("server.xml");
        Files.writeString(serverXml, "<Server>\n</Server>\n");
        request = new Installer.Request(hybris, "", List.of(), true);
        shell("git init -q");
    }

    @Test
    void theSuggestedCommandAddsEvenIgnoredJarsAndEndsTheWarning() throws Exception {
        Files.writeString(repository.resolve(".gitignore"), "*.jar\n");
        shell("git add .");
        List<String> beforeInstalling = installer.warnings(request);
        installer.install(request, false);

        List<String> warnings = installer.warnings(request);

        assertThat(warnings)
                .isEqualTo(beforeInstalling)
                .singleElement()
                .asString()
                .contains("Git tracks " + TOMCAT + "conf/server.xml", "will fail to start");
        shell(warnings.get(0).lines().toList().get(1));
        assertThat(shell("git ls-files"))
                .contains(TOMCAT + "lib/catbell-listener.jar", TOMCAT + "lib/catbell-relay.jar");
        assertThat(installer.warnings(request)).isEmpty();
    }

    @Test
    void anOptionalListenerDoesNotStopTeammatesServers() throws Exception {
        Files.writeString(
                serverXml,
                "<Server><Listener className='dev.catbell.listener.CatbellListener' optional='true'/></Server>");
        shell("git add .");

        assertThat(installer.warnings(request))
                .singleElement()
                .asString()
                .contains("will start without catbell-listener.jar")
                .doesNotContain("--force");
    }

    @Test
    void anUntrackedFileNeedsNoWarning() {
        assertThat(installer.warnings(request)).isEmpty();
    }

    @Test
    void followsALinkIntoTheRepository() throws Exception {
        shell("git add .");
        Path tomcat = folder.resolve("tomcat");
        Files.createSymbolicLink(Files.createDirectories(tomcat.resolve("conf")).resolve("server.xml"), serverXml);

        assertThat(installer.warnings(new Installer.Request(tomcat, "", List.of(), false)))
                .singleElement()
                .asString()
                .contains("outside the repository");
    }

    @Test
    void saysSoWhenGitCannotTell() throws IOException {
        Files.writeString(repository.resolve(".git/index"), "broken");

        assertThat(installer.warnings(request)).singleElement().asString().contains("could not tell");
    }

    private String shell(String command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sh", "-c", command)
                .directory(repository.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
