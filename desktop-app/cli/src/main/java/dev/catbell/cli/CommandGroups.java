package dev.catbell.cli;

import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.internal.readings.Readings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.management.JMX;
import picocli.CommandLine;
import picocli.CommandLine.Help;

/** All commands, by topic, and their list in {@code catbell --help}. */
final class CommandGroups implements CommandLine.IHelpSectionRenderer {
    private static final int INDENT = 2;
    private static final int NAME_WIDTH = 14;

    /** The first words of all commands, with those of the readings before the others of their topic. */
    static Map<String, Topic> all() {
        Map<String, Topic> all = new LinkedHashMap<>();
        List<Reading<?, ?>> readings = Readings.all();
        for (Topic topic : Topic.values()) {
            for (Reading<?, ?> reading : readings) {
                String command = reading.faces().command().name();
                if (reading.faces().topic() == topic && !command.isEmpty()) {
                    all.putIfAbsent(command.split(" ", -1)[0], topic);
                }
            }
            others(topic).forEach(name -> all.putIfAbsent(name, topic));
        }
        return all;
    }

    private static List<String> others(Topic topic) {
        return switch (topic) {
            case GETTING_IN -> List.of("attach", "detach", "install", "uninstall", "env", "doctor", "demo");
            case OVERVIEW -> List.of("wait", "dismiss");
            case HEALTH -> List.of("memory", "report");
            case LOGS, CONFIG, CACHES -> List.of();
            case API -> List.of("fields");
            case JMX -> List.of("mbean");
            case CHANGES -> List.of("extend", "undo", "preset");
            case BUILD -> List.of("build", "reload");
            case ASSISTANTS -> List.of("mcp");
            case OTHER -> List.of("completion");
        };
    }

    @Override
    public String render(Help help) {
        Map<String, Topic> all = all();
        return Arrays.stream(Topic.values())
                .map(topic -> render(
                        help,
                        topic,
                        all.keySet().stream()
                                .filter(name -> all.get(name) == topic)
                                .toList()))
                .collect(Collectors.joining());
    }

    private static String render(Help help, Topic topic, List<String> commands) {
        Help.TextTable table = Help.TextTable.forColumns(
                help.colorScheme(),
                new Help.Column(NAME_WIDTH, INDENT, Help.Column.Overflow.SPAN),
                new Help.Column(help.commandSpec().usageMessage().width() - NAME_WIDTH, 0, Help.Column.Overflow.WRAP));
        table.indentWrappedLines = 0;
        for (String name : commands) {
            Help command = help.subcommands().get(name);
            if (command != null) {
                table.addRowValues(
                        command.commandNamesText(", "),
                        help.colorScheme()
                                .text(command.commandSpec().usageMessage().description()[0]));
            }
        }
        return table.rowCount() == 0 ? "" : String.format("%n%s:%n%s", topic.heading(), table);
    }
}
