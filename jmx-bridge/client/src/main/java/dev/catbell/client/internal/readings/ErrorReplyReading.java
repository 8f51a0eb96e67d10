package dev.catbell.client.internal.readings;

import dev.catbell.client.errors.Errors;
import dev.catbell.client.errors.NodeErrorRules;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.errors.ErrorHandling;
import java.util.List;
import java.util.stream.Stream;

/** How the nodes answer one exception, and which property decides each part of it. */
public final class ErrorReplyReading extends Reading<NodeErrorRules, ErrorReplyReading.Explained> {
    /** The exception. */
    public static final Parameter<String> EXCEPTION =
            Parameter.argument("EXCEPTION", "Its class, or its type in a reply.");

    private static final Parameter<Boolean> XML = Parameter.flag("xml", "Preview the reply as XML.");

    /** The rules of the nodes, and what they make of the exception. */
    public record Explained(Errors errors, NodeTable<ErrorHandling> table) {}

    public ErrorReplyReading() {
        super(
                Faces.commandOnly(
                                Topic.API,
                                "errors explain",
                                "Tell which property gives each value for an exception, and preview the reply.")
                        .afterCatchUp(),
                EXCEPTION,
                XML,
                ErrorRulesReading.EXTENSION);
    }

    @Override
    public Observed<NodeErrorRules> ask(Node node, Arguments arguments) {
        return NodeErrorRules.observe(node);
    }

    @Override
    protected ErrorReplyReading.Explained merge(Answers<NodeErrorRules> answers) {
        Errors errors = new Errors(answers.byNode(), answers.arguments().get(ErrorRulesReading.EXTENSION));
        return new Explained(errors, errors.explain(answers.arguments().get(EXCEPTION)));
    }

    @Override
    public Stream<JsonObject> rows(Readout<ErrorReplyReading.Explained> readout) {
        return JsonObject.cells(readout.value().table(), ErrorRulesReading::asJson);
    }

    @Override
    public void show(Readout<ErrorReplyReading.Explained> readout, Page page) {
        NodeTable<ErrorHandling> table = readout.value().table();
        table.rows()
                .forEach(row -> table.variants(row)
                        .forEach((handling, on) ->
                                print(page, handling, on, readout.arguments().get(XML))));
    }

    @Override
    public boolean finish(Readout<ErrorReplyReading.Explained> readout, Page page) {
        Explained explained = readout.value();
        explained
                .table()
                .rows()
                .forEach(row ->
                        explained.errors().whyDefault(row.first().exception()).ifPresent(page::warn));
        return true;
    }

    @Override
    protected List<String> sampleArguments() {
        return List.of("IllegalStateException");
    }

    private static void print(Page page, ErrorHandling handling, List<String> nodes, boolean xml) {

        page.say(handling.exception() + " on " + String.join(", ", nodes));
        TextTable table = new TextTable("ATTRIBUTE", "VALUE", "FROM");
        handling.settings()
                .forEach(setting -> table.add(
                        setting.attribute().key(),
                        setting.value(),
                        setting.property().isEmpty() ? "(built in)" : setting.property()));
        table.print(page, "");
        handling.warnings().forEach(page::warn);
        page.say("\nHTTP " + handling.statusCode() + "\n"
                + Errors.preview(handling, "(the exception's own message)", xml) + "\n");
    }
}
