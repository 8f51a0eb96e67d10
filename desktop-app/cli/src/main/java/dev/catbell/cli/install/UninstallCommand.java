package dev.catbell.cli.install;

import dev.catbell.cli.shell.CommandContext;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code catbell uninstall}. */
@Command(description = "Take the listener out again, and give back the original server.xml.")
public final class UninstallCommand implements Runnable {
    private final CommandContext context;

    @Mixin
    InstallOptions options = new InstallOptions();

    public UninstallCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public void run() {
        options.print(
                context.terminal(), context.catbell().installer().uninstall(options.server, options.dryRun), List.of());
    }
}
