package dev.catbell.cli.install;

import dev.catbell.cli.shell.JsonOption;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.install.Installer;
import dev.catbell.client.internal.output.JsonObject;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code install} and {@code uninstall} share. */
final class InstallOptions extends JsonOption {
    @Parameters(
            paramLabel = "DIR",
            description =
                    "Tomcat's folder (CATALINA_BASE), any folder of a packaged Tomcat, or SAP Commerce's hybris folder.")
    Path server = Path.of("");

    @Option(names = "--dry-run", description = "Tell what would happen, and change nothing.")
    boolean dryRun;

    void print(Terminal terminal, Installer.Report report, List<String> warnings) {
        if (json()) {
            terminal.out()
                    .println(JsonObject.of("changed", !dryRun && !report.steps().isEmpty())
                            .and("steps", report.steps())
                            .and("next", report.next())
                            .and("warnings", warnings));
            return;
        }
        report.steps().forEach(terminal::say);
        if (!dryRun || report.steps().isEmpty()) {
            terminal.say(report.next());
        }
        warnings.forEach(terminal::warn);
    }
}
