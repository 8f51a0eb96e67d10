package dev.catbell.client.internal.readings;

import dev.catbell.api.actions.Action;
import dev.catbell.client.actions.Actions;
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
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The application's own operations. */
public final class ActionsReading extends Reading<List<Action>, NodeTable<Action>> {
    public ActionsReading() {
        super(
                Faces.commandOnly(Topic.JMX, "action list", "List the MBean operations in the domain catbell.actions.")
                        .afterCatchUp(),
                Parameter.FILTER);
    }

    @Override
    public Observed<List<Action>> ask(Node node, Arguments arguments) {
        return new Observed<>(Actions.fetch(node), List.of());
    }

    @Override
    protected NodeTable<Action> merge(Answers<List<Action>> answers) {
        return answers.arguments().narrow(Actions.table(answers.byNode()));
    }

    @Override
    public Stream<JsonObject> rows(Readout<NodeTable<Action>> readout) {
        return JsonObject.cells(
                readout.value(),
                (json, action) -> json.and("name", action.name())
                        .and("description", action.description())
                        .andEach(
                                "fields",
                                action.fields(),
                                field -> JsonObject.of("name", field.name())
                                        .and("type", field.type())
                                        .and("required", field.required())
                                        .and("choices", field.choices())
                                        .and("description", field.description())));
    }

    @Override
    public void show(Readout<NodeTable<Action>> readout, Page page) {
        readout.print(
                page,
                TextTable.of(
                        readout.value(),
                        1,
                        action -> List.of(action.name(), usage(action), action.description()),
                        "ACTION",
                        "FIELDS",
                        "DESCRIPTION"),
                readout.arguments().nothing("action")
                        + " An application adds one by registering an MXBean in the domain catbell.actions.");
    }

    /** An action's fields as they are typed. */
    public static String usage(Action action) {
        return action.fields().stream()
                .map(field -> {
                    String value =
                            switch (field.type()) {
                                case CHOICE -> String.join("|", field.choices());
                                case FLAG -> "true|false";
                                default -> field.type().name();
                            };
                    return field.required() ? field.name() + "=" + value : "[" + field.name() + "=" + value + "]";
                })
                .collect(Collectors.joining(" "));
    }
}
