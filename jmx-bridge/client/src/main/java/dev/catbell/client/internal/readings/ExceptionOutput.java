package dev.catbell.client.internal.readings;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSample;
import dev.catbell.client.exceptions.MergedException;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.common.process.ShellText;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One group of exceptions, in full: for people, as JSON, for an assistant and for the report. */
final class ExceptionOutput {
    private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("[\\w.-]+");

    private ExceptionOutput() {}

    static String inFull(MergedException group) {
        ExceptionGroup latest = group.latest();
        ExceptionSample sample = latest.sample();
        StringBuilder text = new StringBuilder(group.id() + "  " + group.level() + "  " + group.title());
        add(text, "Where", latest.place());
        add(text, "Count", group.describeCount());
        add(
                text,
                "Seen",
                TextTable.time(group.first()) + " to " + TextTable.time(group.last()) + ". " + group.describeNovelty());
        add(text, "Routes", String.join(", ", group.routes()));
        add(text, "Logger", latest.logger());
        add(text, "Logged", sample.logged());
        add(text, "Thread", sample.thread());
        add(text, "Trace", sample.trace().stripTrailing().replace("\t", "  "));
        group.loggerToDebug()
                .filter(SAFE_IN_A_SHELL.asMatchPredicate())
                .ifPresent(logger ->
                        add(text, "For more", "catbell log set " + ShellText.forPasting(logger) + " debug --for 15m"));
        return text.toString();
    }

    static JsonObject asJson(MergedException group) {
        ExceptionGroup latest = group.latest();
        ExceptionSample sample = latest.sample();
        return JsonObject.of("id", group.id())
                .andUnlessEmpty("type", latest.type())
                .andUnlessEmpty("place", latest.place())
                .and("own", latest.own())
                .andUnlessEmpty("logger", latest.logger())
                .and("level", group.level().name())
                .and("count", group.count())
                .and("escaped", group.escaped())
                .andTime("first", group.first())
                .andTime("last", group.last())
                .and("novelty", group.novelty())
                .and("routes", group.routes())
                .and(
                        "nodes",
                        group.byNode().entrySet().stream()
                                .map(node -> JsonObject.of("node", node.getKey())
                                        .and("count", node.getValue().count()))
                                .toList())
                .and("message", sample.message())
                .and("logged", sample.logged())
                .and("thread", sample.thread())
                .and("trace", sample.trace());
    }

    /** Further lines are indented, so that a message cannot pass for a line of ours. */
    private static void add(StringBuilder text, String name, String value) {
        if (!value.isEmpty()) {
            text.append(String.format("\n  %-10s", name))
                    .append(value.lines().collect(Collectors.joining("\n" + " ".repeat(12))));
        }
    }

    static JsonObject forAssistant(MergedException group, boolean withTrace) {
        ExceptionGroup latest = group.latest();
        return JsonObject.of("id", group.id())
                .and("what", group.title())
                .and("level", group.level().name())
                .andUnlessEmpty("place", latest.place())
                .andUnlessEmpty("logger", latest.logger())
                .and("count", group.describeCount())
                .andTime("first", group.first())
                .andTime("last", group.last())
                .and("novelty", group.describeNovelty())
                .and("routes", group.routes())
                .and("loggerToDebug", group.loggerToDebug().orElse(null))
                .andUnlessEmpty("logged", withTrace ? latest.sample().logged() : "")
                .andUnlessEmpty("trace", withTrace ? latest.sample().trace() : "");
    }

    static String forReport(MergedException group) {
        return String.join(
                "\n",
                group.title(),
                "At: " + group.latest().place(),
                "Count: " + group.describeCount(),
                "From " + ReportText.time(group.first()) + " to " + ReportText.time(group.last()) + ". "
                        + group.describeNovelty(),
                "Routes: " + String.join(", ", group.routes()),
                group.latest().sample().trace().stripTrailing() + "\n");
    }
}
