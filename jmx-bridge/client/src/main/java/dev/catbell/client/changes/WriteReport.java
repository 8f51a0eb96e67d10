package dev.catbell.client.changes;

import dev.catbell.api.changes.ChangeResult;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.common.config.ValueUse;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a write did on each node.
 *
 * @param subject what was asked for, in words and masked
 * @param ids what to pass to {@link Changes#undo} to take it back; empty where there is nothing to undo
 * @param notes what the user should know beyond the nodes' own notes
 */
public record WriteReport(
        Action action, String subject, List<String> ids, Results<List<ChangeResult>> results, List<String> notes) {
    private static final int DETAILED = 8;

    /** What was asked of the nodes. */
    public enum Action {
        APPLY("Applied"),
        PREVIEW("Would apply"),
        UNDO("Undone"),
        EXTEND("Extended");

        private final String done;

        Action(String done) {
            this.done = done;
        }
    }

    /**
     * One node's part, for display.
     *
     * @param status {@code ok}, {@code skipped}, {@code failed}, {@code unreachable} or {@code outcome unknown}
     * @param details what changed and where, or why not
     */
    public record Line(String node, String status, List<String> details) {
        /** The status as a constant. A status that is none of the listed ones counts as {@code FAILED}. */
        public NodeResult.Kind kind() {
            return Arrays.stream(NodeResult.Kind.values())
                    .filter(kind -> kind.word().equals(status))
                    .findFirst()
                    .orElse(NodeResult.Kind.FAILED);
        }

        /** Whether all is well on this node. */
        public boolean fine() {
            return kind() == NodeResult.Kind.ANSWERED || kind() == NodeResult.Kind.SKIPPED;
        }
    }

    /** Whether it was done on every node that was meant. */
    public boolean succeeded() {
        return results.matched() && lines().stream().allMatch(Line::fine);
    }

    /** One sentence for all nodes. */
    public String summary() {
        List<Line> meant = lines().stream()
                .filter(line -> line.kind() != NodeResult.Kind.SKIPPED)
                .toList();
        long done = meant.stream().filter(Line::fine).count();
        long unknown = results.all().stream()
                .filter(result -> result.kind() == NodeResult.Kind.UNKNOWN)
                .count();
        if (done == 0) {
            String owed = ids.isEmpty() ? "Not done: " : "Stored until a node is back: ";
            return (unknown > 0 ? "Outcome unknown: " : owed) + subject;
        }
        String where = (done == meant.size() ? "" : done + " of ") + ChangeText.count(meant.size(), "node");
        List<List<ChangeResult>> answers = List.copyOf(results.values().values());
        long ineffective = answers.stream()
                .filter(ofNode -> ofNode.stream().anyMatch(ChangeUse::isIneffective))
                .count();
        if (ineffective > 0) {
            boolean all = answers.stream().flatMap(List::stream).allMatch(ChangeUse::isIneffective);
            return "Stored on " + where + ", but " + (all ? "not" : "partly not") + " in effect: " + subject;
        }
        boolean unsure = answers.stream()
                .flatMap(List::stream)
                .anyMatch(answer -> ChangeUse.of(answer).equals(Optional.of(ValueUse.CANNOT_TELL)));
        return action.done + " on " + where + (unsure ? ", but cannot tell if used" : "") + ": " + subject;
    }

    /** One line for each node. */
    public List<Line> lines() {
        return results.all().stream().map(WriteReport::line).toList();
    }

    private static Line line(NodeResult<List<ChangeResult>> result) {
        List<ChangeResult> answers = result.value();
        if (answers == null) {
            return new Line(result.node(), result.kind().word(), List.of(result.problem()));
        }
        List<ChangeResult> failed = answers.stream()
                .filter(answer -> answer.outcome() == ChangeResult.Outcome.FAILED)
                .toList();
        List<ChangeResult> telling = answers.stream()
                .filter(answer -> answer.outcome() != ChangeResult.Outcome.UNCHANGED)
                .sorted(Comparator.comparing((ChangeResult answer) -> answer.outcome() != ChangeResult.Outcome.FAILED)
                        .thenComparing(answer -> !ChangeUse.isIneffective(answer)))
                .toList();
        Set<String> details = new LinkedHashSet<>();
        // The status says that a single change has failed, and its note why.
        if (answers.size() > 1 || failed.isEmpty() || failed.get(0).notes().isEmpty()) {
            telling.stream().limit(DETAILED).forEach(answer -> details.add(detail(answer, answers.size() > 1)));
        }
        if (telling.size() > DETAILED) {
            details.add("and " + (telling.size() - DETAILED) + " more");
        }
        telling.stream()
                .flatMap(answer -> answer.notes().stream()
                        .map(note -> answers.size() > 1 && ValueUse.of(note).isPresent()
                                ? answer.key() + ": " + note
                                : note))
                .distinct()
                .limit(DETAILED)
                .forEach(details::add);
        return new Line(
                result.node(),
                (failed.isEmpty() ? NodeResult.Kind.ANSWERED : NodeResult.Kind.FAILED).word(),
                details.isEmpty() ? List.of("nothing to do") : List.copyOf(details));
    }

    private static String detail(ChangeResult answer, boolean named) {
        String places = answer.places().isEmpty() ? "" : " (" + String.join(", ", answer.places()) + ")";
        return (named ? ChangeText.subject(answer.kind(), answer.key()) + ": " : "")
                + ChangeText.outcome(answer)
                + places;
    }
}
