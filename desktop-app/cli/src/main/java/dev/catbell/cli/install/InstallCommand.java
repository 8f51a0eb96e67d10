package dev.catbell.cli.install;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.client.install.Installer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catbell install}. */
@Command(description = "Put the listener into a Tomcat or an SAP Commerce installation.")
public final class InstallCommand implements Runnable {
    private final CommandContext context;

    @Mixin
    InstallOptions options = new InstallOptions();

    @Option(names = "--name", paramLabel = "NAME", description = "The node's name.")
    String name = "";

    @Option(names = "--groups", paramLabel = "GROUP", split = ",", description = "The groups that the node is in.")
    List<String> groups = new ArrayList<>();

    @Option(names = "--relay", description = "Also copy the relay's jar.")
    boolean relay;

    public InstallCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public void run() {
        Installer installer = context.catbell().installer();
        Installer.Request request = new Installer.Request(options.server, name, groups, relay);
        options.print(context.terminal(), installer.install(request, options.dryRun), installer.warnings(request));
    }
}
