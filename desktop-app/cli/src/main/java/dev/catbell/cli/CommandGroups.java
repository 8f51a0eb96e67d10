package dev.catbell.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;

/** All commands, grouped by purpose in the order of the window's entries, and their list in {@code catbell --help}. */
final class CommandGroups implements CommandLine.IHelpSectionRenderer {
    private static final int INDENT = 2;
    private static final int NAME_WIDTH = 14;

    private record Group(String heading, List<String> commands) {}

    private static final List<Group> GROUPS = List.of(
            new Group("Getting in", List.of("attach", "detach", "install", "uninstall", "env", "doctor", "demo")),
            new Group("Overview", List.of("nodes", "wait", "startup")),
            new Group("Health", List.of("health", "requests", "threads", "profile", "report")),
            new Group("Logs", List.of("log", "exceptions")),
            new Group("Config", List.of("config")),
            new Group("API", List.of("endpoints", "errors", "fields")),
            new Group("Caches", List.of("cache")),
            new Group("JMX", List.of("action", "mbean")),
            new Group("Changes", List.of("changes", "extend", "undo", "preset")),
            new Group("Build", List.of("build")),
            new Group("Assistants", List.of("mcp")),
            new Group("Other", List.of("completion")));

    static List<String> names() {
        List<String> names = new ArrayList<>();
        for (Group group : GROUPS) {
            names.addAll(group.commands());
        }
        return names;
    }

    @Override
    public String render(Help help) {
        return GROUPS.stream().map(group -> render(help, group)).collect(Collectors.joining());
    }

    private static String render(Help help, Group group) {
        Help.TextTable table = Help.TextTable.forColumns(
                help.colorScheme(),
                new Help.Column(NAME_WIDTH, INDENT, Help.Column.Overflow.SPAN),
                new Help.Column(help.commandSpec().usageMessage().width() - NAME_WIDTH, 0, Help.Column.Overflow.WRAP));
        table.indentWrappedLines = 0;
        for (String name : group.commands()) {
            Help command = help.subcommands().get(name);
            if (command != null) {
                table.addRowValues(
                        command.commandNamesText(", "),
                        help.colorScheme()
                                .text(command.commandSpec().usageMessage().description()[0]));
            }
        }
        return table.rowCount() == 0 ? "" : String.format("%n%s:%n%s", group.heading(), table);
    }
}
