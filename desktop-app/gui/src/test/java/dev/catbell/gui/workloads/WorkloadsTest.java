package dev.catbell.gui.workloads;

import static dev.catbell.gui.app.RunningApp.onFx;
import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.env.Environment;
import dev.catbell.gui.app.FakeTray;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Jars;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The user's tools are scripts here, and the only ones on the PATH. */
@Tag("end-to-end")
@EnabledOnOs(OS.LINUX)
class WorkloadsTest {

    @TempDir
    Path home;

    @Test
    void whatTheToolsKnowBecomesAnEnvironment() throws IOException {
        tool("docker", """
[ "$1" = ps ] || { echo 'The container is paused' >&2; exit 1; }
echo '{"ID": "1", "Names": "till", "Command": "catalina.sh run", "State": "running", "Labels": ""}'
echo '{"ID": "2", "Names": "db", "Command": "postgres", "State": "exited", "Labels": ""}'
""");
        tool("podman", "echo 'Cannot connect to Podman' >&2; exit 125");
        tool("kubectl", """
case "$*" in
*get-contexts*) echo staging ;;
*--all-namespaces*) echo '{"items": [{"kind": "Deployment", "metadata": {"namespace": "shop", "name": "storefront"}}]}' ;;
*) echo 'Unauthorized' >&2; exit 1 ;;
esac
""");
        tool("ssh", "echo 'Connection refused' >&2; exit 255");
        Folders.write(home.resolve(".ssh/config"), "Host shop-1.example *.internal\n");
        try (RunningApp app = app()) {
            app.command("add an environment").sees("JMX user");
            Node attach = onFx(() -> app.stage().getScene().lookup("#environment-attach"));
            assertThat(onFx(attach::isDisabled)).isTrue();

            MenuButton places = app.click("Choose").find("#places");
            patiently()
                    .untilAsserted(() -> assertThat(onFx(() -> places.getItems().stream()
                                    .map(MenuItem::getText)
                                    .filter(Objects::nonNull)
                                    .toList()))
                            .containsExactly(
                                    "Containers that run Java",
                                    "docker://till",
                                    "Kubernetes contexts",
                                    "staging…",
                                    "Hosts",
                                    "ssh://shop-1.example",
                                    "Some containers are not listed…"));
            app.press(KeyCode.ESCAPE)
                    .menu("#places", "docker://till")
                    .menu("#places", "ssh://shop-1.example")
                    .menu("#places", "staging…");
            app.sees("storefront")
                    .click("Choose")
                    .sees("Select a workload first")
                    .click("storefront")
                    .click("Choose")
                    .missing("Workloads in");
            app.click("#environment-attach").click("Save").sees("Connection refused");

            Environment saved = RunningApp.catbell(home).environments().get("till");
            assertThat(saved.attachesByItself()).isTrue();
            assertThat(saved.attachingByItself(false).nodes())
                    .containsExactly(
                            "docker://till",
                            "ssh://shop-1.example",
                            "k8s://shop/deployment/storefront?context=staging");
        }
    }

    @Test
    void aCardAttachesToItsServerAndDetaches() throws IOException {
        tool("ssh", "PATH=/usr/bin:/bin exec sh");
        Files.copy(
                Jars.listener(),
                Files.createDirectories(home.resolve("lib/share")).resolve("catbell-listener.jar"));
        try (TestTomcat server =
                TestTomcat.of(Distribution.TOMCAT_10_1).catbellHome(home).start()) {
            // The process id keeps it from any other server of this machine.
            RunningApp.catbell(home)
                    .environments()
                    .save(
                            new Environment(
                                    "shop",
                                    List.of("ssh://shop-1.example/"
                                            + server.process().pid()),
                                    "",
                                    false,
                                    "",
                                    Environment.Access.PROTECTED),
                            false);
            Files.writeString(home.resolve("window.json"), "{\"environment\": \"shop\"}");
            try (RunningApp app = app()) {
                app.sees("Attaching needs no restart")
                        .sees("cannot tell which webapps")
                        .click("#attach-member")
                        .sees("'shop' is protected")
                        .click("Attach")
                        .toast("Attached.");
                app.sees("1 ready").sees("Tomcat 10.1");
                app.click("Detach…").click("Detach").toast("Detached.");
                app.sees("1 not attached");
            }
        }
    }

    private RunningApp app() {
        return new RunningApp(
                home,
                new FakeTray(() -> false),
                Map.of("PATH", home.resolve("bin").toString()));
    }

    private void tool(String name, String script) {
        assertThat(Folders.write(home.resolve("bin").resolve(name), "#!/bin/sh\n" + script + "\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }
}
