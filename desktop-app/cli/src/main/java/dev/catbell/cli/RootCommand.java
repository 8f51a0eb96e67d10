package dev.catbell.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;

/** {@code catbell} itself, with the options that all commands have. It is built in code, which is quicker than reflection. */
final class RootCommand {
    private RootCommand() {}

    static CommandSpec spec() {
        CommandSpec root = CommandSpec.create().name("catbell");
        root.usageMessage()
                .description(
                        "The companion for Tomcat and SAP Commerce servers. Without a command, it opens the window.")
                .footer(
                        "",
                        "Exit status: 0 done everywhere; 1 failed on some node, or no node matched; 2 wrong usage.",
                        "'catbell COMMAND --help' tells more.");
        root.addOption(flag("Show this help.", "-h", "--help")
                .usageHelp(true)
                .scopeType(ScopeType.INHERIT)
                .build());
        root.addOption(
                flag("Show the version.", "-V", "--version").versionHelp(true).build());
        root.addOption(flag("Show every note, and a stack trace with an error.", "--verbose")
                .scopeType(ScopeType.INHERIT)
                .build());
        return root;
    }

    private static OptionSpec.Builder flag(String description, String... names) {
        return OptionSpec.builder(names).type(boolean.class).initialValue(false).description(description);
    }
}
