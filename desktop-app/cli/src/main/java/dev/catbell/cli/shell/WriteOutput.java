package dev.catbell.cli.shell;

import dev.catbell.api.changes.ChangeResult;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.nodes.NodeResult;
import java.util.List;
import java.util.stream.Stream;

/** What a write did on each node, as text and as JSON. */
final class WriteOutput {
    private WriteOutput() {}

    static void printLines(Terminal terminal, List<WriteReport.Line> lines) {
        int nameWidth =
                lines.stream().mapToInt(line -> line.node().length()).max().orElse(0);
        int statusWidth =
                lines.stream().mapToInt(line -> line.status().length()).max().orElse(0);
        for (WriteReport.Line line : lines) {
            String head = "  " + padded(line.node(), nameWidth) + padded(line.status(), statusWidth);
            terminal.say((head + String.join("\n" + " ".repeat(head.length()), line.details())).stripTrailing());
        }
    }

    static Stream<JsonObject> asJson(NodeResult<List<ChangeResult>> result) {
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
                    .and("notes", answer.notes())
                    .and("use", ChangeUse.of(answer).orElse(null));
        });
    }

    static JsonObject head(NodeResult<?> result) {
        return JsonObject.of("node", result.node())
                .and("status", result.kind().word())
                .andUnlessEmpty("problem", result.problem());
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length() + 2);
    }
}
