package dev.catbell.gui.env;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.client.env.Environments;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("matrix")
class EnvironmentsTest {
    private final Shops shops = Shops.fresh();
    private final ChangesMXBean node = shops.first().mxbean(ChangesMXBean.class);

    @Test
    void aProtectedEnvironmentWritesOnlyAfterAConfirmation() {
        try (RunningApp app = shops.app()) {
            add(app, "live", "Protected");

            app.command("debug com.shop")
                    .sees("Write to the protected environment live?")
                    .press(KeyCode.ENTER)
                    .missing("Write to the protected");
            assertThat(node.getActive()).isEmpty();

            app.command("debug com.shop").click("Apply").toast("Applied on 1 node");
            assertThat(node.getActive()).hasSize(1);
        }
    }

    @Test
    void aReadOnlyEnvironmentIsBrowsedAndNeverWritten() {
        try (RunningApp app = shops.app()) {
            add(app, "audit", "Read-only");

            app.open(ScreenId.LOGGERS).fill("#logger", "com.shop");
            assertThat(RunningApp.onFx(
                            () -> app.stage().getScene().lookup("#set-DEBUG").isDisabled()))
                    .isTrue();
            app.command("debug com.shop").toast("is marked read-only");

            assertThat(node.getActive()).isEmpty();
        }
    }

    @Test
    void anEnvironmentIsExportedRemovedAndImported(@TempDir Path folder) {
        Environments saved = RunningApp.catbell(shops.home()).environments();
        Path file = folder.resolve("shared.json");
        try (RunningApp app = shops.app()) {
            add(app, "team", "Open");
            app.willPick(file).menu("#environment", "Export…").toast("Saved shared.json");
            app.menu("#environment", "Remove team…").click("Remove").sees("3 ready");
            RunningApp.patiently().until(() -> saved.all().size() == 1);

            app.willPick(file).menu("#environment", "Import…").click("Import").toast("Imported");
            app.menu("#environment", "team").sees("1 ready");
        }
    }

    @Test
    void aPasswordIsAskedForUsedAndWrittenToNoFile(@TempDir Path folder) throws IOException {
        Path passwords = folder.resolve("passwords");
        AtomicFiles.writePrivate(passwords, "dev open-sesame\n".getBytes(UTF_8));
        Path access = Files.writeString(folder.resolve("access"), "dev readwrite\n");
        Path home = folder.resolve("home");
        try (TestTomcat disabledWhenReadOnly = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .listener("guarded")
                        .remoteJmx()
                        .jvmOptions(
                                "-Dcom.sun.management.jmxremote.authenticate=true",
                                "-Dcom.sun.management.jmxremote.password.file=" + passwords,
                                "-Dcom.sun.management.jmxremote.access.file=" + access)
                        .start();
                RunningApp app = new RunningApp(home)) {
            app.menu("#environment", "Add environment…")
                    .fill("#environment-name", "guarded")
                    .fill("#environment-nodes", "no port")
                    .click("Save")
                    .sees("is not a node's address");
            app.fill("#environment-nodes", "127.0.0.1:" + disabledWhenReadOnly.jmxPort())
                    .fill("#environment-user", "dev")
                    .click("Save");
            app.fill("#password", "wrong")
                    .click("Connect")
                    .sees("1 unreachable")
                    .open(ScreenId.CONFIG)
                    .sees("No node answers");

            app.menu("#environment", "Enter password…")
                    .fill("#password", "open-sesame")
                    .click("Keep it in the system's keychain")
                    .click("Connect");
            app.sees("1 ready")
                    .fill("#filter-values", "catalina.b")
                    .sees("catalina.base")
                    .toast("no working keychain");
        }
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("open-sesame"));
        }
    }

    private void add(RunningApp app, String name, String access) {
        app.menu("#environment", "Add environment…")
                .fill("#environment-name", name)
                .fill("#environment-nodes", "127.0.0.1:" + shops.first().jmxPort());
        app.choose("#environment-access", access).click("Save").sees("1 ready");
    }
}
