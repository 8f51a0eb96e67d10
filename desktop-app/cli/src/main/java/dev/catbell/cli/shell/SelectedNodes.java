package dev.catbell.cli.shell;

import dev.catbell.client.Session;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.absence.Attendance;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.internal.listing.NodeSetNames;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.CatbellException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The nodes that a command has chosen, with the reading, confirming and reporting that all commands share. All calls on
 * them keep to the one deadline of {@code --timeout}.
 */
public final class SelectedNodes implements AutoCloseable {
    private final Terminal terminal;
    private final String environmentName;
    private final Session session;
    private final Target target;
    private final Deadline deadline;
    private final Attendance attendance;
    private final Set<String> namedAsGone = new HashSet<>();
    private final boolean json;
    private boolean troubled;

    SelectedNodes(
            CommandContext context,
            String environmentName,
            Session session,
            Target target,
            Deadline deadline,
            boolean json) {
        this.environmentName = environmentName;
        this.terminal = context.terminal();
        this.session = session;
        this.target = target;
        this.deadline = deadline;
        this.attendance = new Attendance(session.fleet(), target);
        this.json = json;
        session.fleet().keepTo(deadline);
    }

    public Session session() {
        return session;
    }

    public Target target() {
        return target;
    }

    /** What is left of {@code --timeout}. */
    public Duration timeLeft() {
        return deadline.left();
    }

    /** Gives nodes what they have missed, so that what is shown next is the agreed state. */
    public void catchUp() {
        try {
            deadline.as(
                            Deadline.Part.OPTIONAL,
                            () -> session.changes().catchUp(target.capped().timeout()))
                    .forEach(terminal::warn);
        } catch (CatbellException e) {
            terminal.warn("Nodes could not catch up. " + e.getMessage());
        }
        takeAttendance();
    }

    /** Takes the reading that a command shows. Each node that gives no answer makes {@link #status} a failure. */
    public <V> Readout<V> take(Reading<?, V> reading, Arguments arguments) {
        if (reading.faces().catchesUp()) {
            catchUp();
        }
        return last(() -> takeFirst(reading, arguments));
    }

    /** Like {@link #take}, without catching up and with time left for more: for the read before a write, which may be a dry run. */
    public <V> Readout<V> takeFirst(Reading<?, V> reading, Arguments arguments) {
        Readout<V> readout = reading.take(session, target, arguments);
        if (reading.answersWithoutNodes(readout)) {
            troubled = true;
        } else {
            judge(readout.answers().results(), !reading.showsSilentNodes());
        }
        readout.answers().caveats().forEach(terminal::warn);
        return readout;
    }

    /** Makes the command's last call, in which every node gets all the time that is left. */
    public <T> T last(Supplier<T> call) {
        return deadline.as(Deadline.Part.LAST, call);
    }

    /** Asks the user for something, while the deadline stands still. */
    public <T> T whileAsking(Supplier<T> question) {
        return deadline.excluding(question);
    }

    /** Catches up, then makes a call that is no reading. Each node that gives no answer makes {@link #status} a failure. */
    public <T> Map<String, T> read(Function<Node, T> call) {
        catchUp();
        return readWithoutCatchUp(call);
    }

    /** Like {@link #read}, without catching up. */
    public <T> Map<String, T> readWithoutCatchUp(Function<Node, T> call) {
        return answersIn(session.fleet().read(target, call));
    }

    /** The answers of a call that the command has made itself. Each node that gave none makes {@link #status} a failure. */
    public <T> Map<String, T> answersIn(Results<T> results) {
        judge(results, true);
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
        takeAttendance();
        return ExitStatus.of(!troubled);
    }

    /** Applies edits, or previews them, and reports. */
    public int change(List<Edit> edits, ChangeOptions options) {
        Term term = options.term();
        if (options.dryRun()) {
            return report(last(() -> session.changes().preview(target, edits, term)));
        }
        confirm(
                options,
                "Set " + (edits.size() == 1 ? edits.get(0) : ChangeText.count(edits.size(), "value")) + " on "
                        + target.describe());
        return report(last(() -> session.changes().apply(target, edits, term)));
    }

    /** Returns only if the write may go ahead. */
    public void confirm(WriteOptions options, String what) {
        session.fleet().requireWritable();
        if (session.fleet().environment().access() == Environment.Access.PROTECTED && !options.yes) {
            whileAsking(() -> terminal.confirmProtected(environmentName, what));
        }
    }

    /** Prints what a write did on each node. */
    public int report(WriteReport report) {
        if (json) {
            JsonObject.print(terminal, report.results().all().stream().flatMap(WriteOutput::asJson));
        } else if (!report.lines().isEmpty()) {
            terminal.say(report.summary());
            WriteOutput.printLines(terminal, report.lines());
            report.ids().forEach(id -> terminal.say("To undo: catbell undo " + id));
        }
        report.notes().forEach(terminal::warn);
        return ExitStatus.of(takeAttendance() && report.succeeded());
    }

    /** Prints each node's answer to something other than a change. */
    public <T> int report(
            Results<T> results, Function<T, String> asText, BiFunction<JsonObject, T, JsonObject> asJson) {
        if (json) {
            JsonObject.print(
                    terminal,
                    results.all().stream()
                            .map(result -> result.value() == null
                                    ? WriteOutput.head(result)
                                    : asJson.apply(WriteOutput.head(result), result.value())));
        } else {
            WriteOutput.printLines(
                    terminal,
                    results.all().stream()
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
        return ExitStatus.of(takeAttendance() && results.complete());
    }

    @Override
    public void close() {
        terminal.flush();
        session.close();
    }

    private void judge(Results<?> results, boolean nameTroubles) {
        if (nameTroubles) {
            Troubles.byNode(results).forEach(terminal::warn);
        }
        if (takeAttendance() && !results.matched()) {
            terminal.warn(session.fleet().explainNoMatch(target));
        }
        troubled |= !results.complete();
    }

    /** Names each node that has gone away since an earlier call, and tells whether none has. */
    private boolean takeAttendance() {
        Troubles.byNode(attendance.gone()).stream().filter(namedAsGone::add).forEach(terminal::warn);
        troubled |= !namedAsGone.isEmpty();
        return namedAsGone.isEmpty();
    }
}
