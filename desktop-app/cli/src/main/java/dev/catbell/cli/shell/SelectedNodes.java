package dev.catbell.cli.shell;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.ChangeResult;
import dev.catbell.client.Session;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.listing.NodeSetNames;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.text.PrintableText;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import java.io.Console;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The nodes that a command has chosen, with the reading, confirming and reporting that all commands share. */
public final class SelectedNodes implements AutoCloseable {
    private final Terminal terminal;
    private final String environmentName;
    private final Session session;
    private final Target target;
    private final boolean json;
    private boolean troubled;

    SelectedNodes(CommandContext context, String environmentName, Session session, Target target, boolean json) {
        this.environmentName = environmentName;
        this.terminal = context.terminal();
        this.session = session;
        this.target = target;
        this.json = json;
    }

    public Session session() {
        return session;
    }

    public Target target() {
        return target;
    }

    /** Gives nodes what they have missed, so that what is shown next is the agreed state. */
    public void catchUp() {
        try {
            session.changes().catchUp(target.capped().timeout()).forEach(terminal::warn);
        } catch (CatbellException e) {
            terminal.warn("Nodes could not catch up. " + e.getMessage());
        }
    }

    /** Catches up, then reads. Each node that gives no answer is named, and makes {@link #status} a failure. */
    public <T> Map<String, T> read(Function<Node, T> call) {
        catchUp();
        return readWithoutCatchUp(call);
    }

    /** Like {@link #read}, without catching up: for the read before a write, which may be a dry run. */
    public <T> Map<String, T> readWithoutCatchUp(Function<Node, T> call) {
        Results<T> results = session.fleet().read(target, call);
        results.troubles().forEach(result -> terminal.warn(result.node() + ": " + result.problem()));
        if (!results.matched()) {
            terminal.warn(session.fleet().explainNoMatch(target));
        }
        troubled |= !results.complete();
        return results.values();
    }

    /** Warns of what the nodes cannot tell, and gives their answers. */
    public <T> Map<String, T> withWarnings(Map<String, Observed<T>> observed) {
        Observed.warnings(observed).forEach(terminal::warn);
        return Observed.values(observed);
    }

    /** Prints a listing. Where no node has answered, the reason has been given and an empty table says nothing. */
    public int list(
            Map<String, ?> answers, Supplier<Stream<JsonObject>> asJson, Supplier<TextTable> asText, String whenEmpty) {
        if (json) {
            JsonObject.print(terminal, asJson.get());
        } else if (!answers.isEmpty()) {
            asText.get()
                    .print(terminal, whenEmpty, NodeSetNames.of(session.fleet().lastSeen()));
        }
        return status();
    }

    /** The exit status after the reads so far. */
    public int status() {
        return ExitStatus.of(!troubled);
    }

    /** Applies edits, or previews them, and reports. */
    public int change(List<Edit> edits, ChangeOptions options) {
        Term term = options.term();
        if (options.dryRun()) {
            return report(session.changes().preview(target, edits, term));
        }
        confirm(
                options,
                "Set " + (edits.size() == 1 ? edits.get(0) : ChangeText.count(edits.size(), "value")) + " on "
                        + target.describe());
        return report(session.changes().apply(target, edits, term));
    }

    /** Returns only if the write may go ahead. */
    public void confirm(WriteOptions options, String what) {
        session.fleet().requireWritable();
        if (session.fleet().environment().access() != Environment.Access.PROTECTED || options.yes) {
            return;
        }
        Console console = terminal.console();
        if (console == null) {
            throw new CatbellException("The environment '" + environmentName
                    + "' is protected, so nothing was changed. Confirm the write with --yes.");
        }
        String answer = requireNonNullElse(
                console.readLine("'%s' is protected. %s? [y/N] ", environmentName, PrintableText.of(what)), "");
        if (!answer.strip().matches("(?i)y(es)?")) {
            throw new CatbellException("Nothing was changed.");
        }
    }

    /** Prints what a write did on each node. */
    public int report(WriteReport report) {
        if (json) {
            JsonObject.print(terminal, report.results().all().stream().flatMap(SelectedNodes::asJson));
        } else if (!report.lines().isEmpty()) {
            terminal.say(report.summary());
            printLines(report.lines());
            report.ids().forEach(id -> terminal.say("To undo: catbell undo " + id));
        }
        report.notes().forEach(terminal::warn);
        return ExitStatus.of(report.succeeded());
    }

    /** Prints each node's answer to something other than a change. */
    public <T> int report(
            Results<T> results, Function<T, String> asText, BiFunction<JsonObject, T, JsonObject> asJson) {
        if (json) {
            JsonObject.print(
                    terminal,
                    results.all().stream()
                            .map(result -> result.value() == null
                                    ? head(result)
                                    : asJson.apply(head(result), result.value())));
        } else {
            printLines(results.all().stream()
                    .map(result -> new WriteReport.Line(
                            result.node(),
                            result.kind().word(),
                            (result.value() == null ? result.problem() : asText.apply(result.value()))
                                    .lines()
                                    .toList()))
                    .toList());
        }
        if (!results.matched()) {
            terminal.warn(session.fleet().explainNoMatch(target));
        }
        return ExitStatus.of(results.complete());
    }

    @Override
    public void close() {
        terminal.flush();
        session.close();
    }

    private void printLines(List<WriteReport.Line> lines) {
        int nameWidth =
                lines.stream().mapToInt(line -> line.node().length()).max().orElse(0);
        int statusWidth =
                lines.stream().mapToInt(line -> line.status().length()).max().orElse(0);
        for (WriteReport.Line line : lines) {
            String head = "  " + padded(line.node(), nameWidth) + padded(line.status(), statusWidth);
            terminal.say((head + String.join("\n" + " ".repeat(head.length()), line.details())).stripTrailing());
        }
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length() + 2);
    }

    private static Stream<JsonObject> asJson(NodeResult<List<ChangeResult>> result) {
        List<ChangeResult> answers = result.value();
        if (answers == null || answers.isEmpty()) {
            return Stream.of(head(result));
        }
        return answers.stream().map(answer -> {
            boolean failed = answer.outcome() == ChangeResult.Outcome.FAILED;
            return JsonObject.of("node", result.node())
                    .and("status", failed ? "failed" : "ok")
                    .and("problem", failed ? String.join(" ", answer.notes()) : null)
                    .and("id", answer.id())
                    .and("kind", answer.kind())
                    .and("key", answer.key())
                    .and("outcome", answer.outcome())
                    .and("before", answer.before())
                    .and("after", answer.after())
                    .and("places", answer.places())
                    .and("notes", answer.notes());
        });
    }

    private static JsonObject head(NodeResult<?> result) {
        return JsonObject.of("node", result.node())
                .and("status", result.kind().word())
                .andUnlessEmpty("problem", result.problem());
    }
}
