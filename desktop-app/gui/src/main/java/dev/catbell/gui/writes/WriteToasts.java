package dev.catbell.gui.writes;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.widgets.Tone;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns what the nodes said to a write into its toast. */
public final class WriteToasts {
    private WriteToasts() {}

    /** For changes. */
    static Toast of(WriteReport report) {
        Set<String> ineffective = report.results().values().entrySet().stream()
                .filter(node -> node.getValue().stream().anyMatch(ChangeUse::isIneffective))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        List<Toast.Line> lines = report.lines().stream()
                .map(line -> new Toast.Line(
                        line.node(),
                        line.status(),
                        line.fine() && ineffective.contains(line.node()) ? Tone.WARNING : toneOf(line.kind()),
                        String.join("\n", line.details()).replace(" -> ", " → ")))
                .toList();
        return new Toast(
                toneOf(report.succeeded() && ineffective.isEmpty(), lines),
                report.summary(),
                lines,
                report.notes(),
                Optional.empty());
    }

    /** For writes that cannot be undone. {@code done} is a past participle, such as "Cleared". */
    public static Toast of(String done, String subject, Results<String> results) {
        List<Toast.Line> lines = results.all().stream()
                .map(result -> new Toast.Line(
                        result.node(),
                        result.kind().word(),
                        toneOf(result.kind()),
                        requireNonNullElse(result.value(), result.problem())))
                .toList();
        int answered = results.values().size();
        boolean unknown = results.all().stream().anyMatch(result -> result.kind() == NodeResult.Kind.UNKNOWN);
        String head = answered > 0
                ? done + " on " + (results.complete() ? "" : answered + " of ")
                        + ChangeText.count(answered + (long) results.troubles().size(), "node")
                : unknown ? "Outcome unknown" : "Not done";
        return new Toast(toneOf(results.complete(), lines), head + ": " + subject, lines, List.of(), Optional.empty());
    }

    private static Tone toneOf(boolean everywhere, List<Toast.Line> lines) {
        if (everywhere) {
            return Tone.SUCCESS;
        }
        return lines.stream().anyMatch(line -> line.tone() == Tone.SUCCESS || line.tone() == Tone.WARNING)
                ? Tone.WARNING
                : Tone.DANGER;
    }

    private static Tone toneOf(NodeResult.Kind kind) {
        return switch (kind) {
            case ANSWERED -> Tone.SUCCESS;
            case SKIPPED -> Tone.MUTED;
            case UNKNOWN -> Tone.WARNING;
            case FAILED, UNREACHABLE, PENDING -> Tone.DANGER;
        };
    }
}
