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
import dev.catbell.common.errors.ErrorHandling;
import dev.catbell.common.errors.ErrorSetting;
import java.util.stream.Stream;

/** The exceptions that have rules for their replies. */
public final class ErrorRulesReading extends Reading<NodeErrorRules, Errors> {
    /** Whose rules are meant. */
    public static final Parameter<String> EXTENSION = Parameter.text(
                    "extension", "NAME", "Whose rules. The default is the node's own resolver's.")
            .or("");

    public ErrorRulesReading() {
        super(
                Faces.commandOnly(
                                Topic.API,
                                "errors list",
                                "List the exceptions that have rules, with the values in force, and flag rules that can never match.")
                        .afterCatchUp(),
                Parameter.FILTER,
                EXTENSION);
    }

    @Override
    public Observed<NodeErrorRules> ask(Node node, Arguments arguments) {
        return NodeErrorRules.observe(node);
    }

    @Override
    protected Errors merge(Answers<NodeErrorRules> answers) {
        return new Errors(answers.byNode(), answers.arguments().get(EXTENSION));
    }

    @Override
    public Stream<JsonObject> rows(Readout<Errors> readout) {
        return JsonObject.cells(readout.arguments().narrow(readout.value().table()), ErrorRulesReading::asJson);
    }

    @Override
    public void show(Readout<Errors> readout, Page page) {
        TextTable table = TextTable.of(
                readout.arguments().narrow(readout.value().table()),
                1,
                handling -> Stream.concat(
                                Stream.of(handling.exception()),
                                handling.settings().stream().map(ErrorSetting::value))
                        .toList(),
                "EXCEPTION",
                "STATUS",
                "LOGSTACK",
                "FORMATTER",
                "GENERIC MESSAGE");
        readout.print(page, table, readout.arguments().nothing("exception"));
    }

    @Override
    public boolean finish(Readout<Errors> readout, Page page) {
        readout.value().flags().forEach(flag -> page.warn(flag.property() + " has no effect. " + flag.why()));
        return true;
    }

    static JsonObject asJson(JsonObject json, ErrorHandling handling) {
        json.and("exception", handling.exception()).and("type", handling.type());
        handling.settings()
                .forEach(setting -> json.and(
                        setting.attribute().key(),
                        JsonObject.of("value", setting.value()).andUnlessEmpty("property", setting.property())));
        return json.and("warnings", handling.warnings());
    }
}
