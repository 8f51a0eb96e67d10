package dev.catbell.acceptance.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The build with real npm, and a back end behind a batch file, in a folder with spaces. */
class WindowsBuildTest {
    private WindowsUser user;
    private Path project;

    @BeforeEach
    void makeProject() throws IOException {
        WindowsUser plain = WindowsUser.fresh();
        user = plain.with("npm_config_cache", plain.folder().resolve("npm cache"))
                .with("npm_config_offline", true)
                .with("npm_config_update_notifier", false);
        project = user.folder().resolve("my shop");
        Windows.write(project.resolve("web front/package.json"), """
                {"name": "web", "version": "1.0.0", "scripts": {"build": "node build.js"}}""");
        Windows.write(project.resolve("web front/package-lock.json"), """
                {"name": "web", "version": "1.0.0", "lockfileVersion": 3, "packages": {"": {"name": "web", "version": "1.0.0"}}}""");
        Windows.write(project.resolve("web front/build.js"), """
                const fs = require('fs');
                const page = fs.readFileSync('src/page.txt', 'utf8');
                fs.appendFileSync('../../runs.txt', process.pid + '\\n');
                if (page === 'endless') setInterval(() => 0, 1000);
                fs.mkdirSync('dist/my assets', {recursive: true});
                fs.writeFileSync('dist/my assets/page.txt', page);
                """);
        Windows.write(project.resolve("catbell.json"), """
                {"version": 1, "lanes": [
                  {"name": "server", "tool": "maven"},
                  {"name": "web", "folder": "web front", "outputs": ["dist"]}]}""");
        Windows.write(
                project.resolve("pom.xml"),
                "<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>b</artifactId><version>1</version></project>");
        Windows.write(project.resolve("mvnw.cmd"), "@node \"%~dp0maven.js\" %*\n");
        Windows.write(project.resolve("maven.js"), """
                const fs = require('fs');
                fs.writeFileSync('../arguments.txt', process.argv.slice(2).join('\\n'));
                if (process.argv.includes('fail')) setInterval(() => fs.existsSync('../runs.txt') && process.exit(3), 100);
                """);
    }

    @Test
    void itBuildsAndRestoresAnEarlierOutputFromItsCache() throws Exception {
        Path page = project.resolve("web front/dist/my assets/page.txt");
        for (String text : List.of("first", "second", "first")) {
            Windows.write(project.resolve("web front/src/page.txt"), text);
            user.catbell("build", project, "--target", "package", "--target=-Dshop.name=my shop; 日本")
                    .succeeded();
            assertThat(page).hasContent(text);
        }
        assertThat(Files.readAllLines(user.folder().resolve("runs.txt"))).hasSize(2);
        assertThat(Files.readAllLines(user.folder().resolve("arguments.txt")))
                .contains("package", "-Dshop.name=my shop; 日本");
    }

    @Test
    void aFailingLaneCancelsTheOtherWithAllThatItStarted() throws Exception {
        Windows.write(project.resolve("web front/src/page.txt"), "endless");

        user.catbell("build", project, "--target", "fail").endedWith(1);

        long pid = Long.parseLong(
                Files.readString(user.folder().resolve("runs.txt")).strip());
        assertThat(ProcessHandle.of(pid).filter(ProcessHandle::isAlive)).isEmpty();
    }

    @Test
    void aRestartLeavesAJarAloneThatAServerHasOpen() throws Exception {
        Path target = project.resolve("target");
        EmbeddedServer.build(target);
        Process server = EmbeddedServer.start(user, "-jar", target.resolve("shop.jar"));
        try {
            assertThat(user.catbell("build", project, "--restart").endedWith(1)).contains("Stop the server first");
            assertThat(user.folder().resolve("arguments.txt")).doesNotExist();
        } finally {
            Windows.end(server);
        }
    }

    @Test
    void aTargetThatABatchFileWouldRunIsRefused() throws Exception {
        assertThat(user.catbell("build", project, "--target", "a & echo x > marker.txt")
                        .output())
                .contains("cannot be passed to a batch file");
        assertThat(project.resolve("marker.txt")).doesNotExist();
    }
}
