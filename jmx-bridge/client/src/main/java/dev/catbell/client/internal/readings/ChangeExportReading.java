package dev.catbell.client.internal.readings;

import dev.catbell.client.changes.ChangeExport;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The active changes as text for {@code local.properties}. */
public final class ChangeExportReading extends Reading<List<String>, Map<String, List<String>>> {
    private static final Parameter<Boolean> EXPORT =
            Parameter.flag("export", "Print the active changes as text for local.properties.");

    public ChangeExportReading() {
        super(Faces.commandOnly(Topic.CHANGES, "changes", "").selectedBy(EXPORT).afterCatchUp(), Parameter.OUTPUT);
    }

    @Override
    public Observed<List<String>> ask(Node node, Arguments arguments) {
        return new Observed<>(ChangeExport.fetch(node), List.of());
    }

    @Override
    protected Map<String, List<String>> merge(Answers<List<String>> answers) {
        return answers.byNode();
    }

    @Override
    public Stream<JsonObject> rows(Readout<Map<String, List<String>>> readout) {
        return JsonObject.byNode(readout.value(), (json, lines) -> json.and("lines", lines));
    }

    @Override
    public void show(Readout<Map<String, List<String>>> readout, Page page) {
        if (readout.arguments().find(Parameter.OUTPUT).isEmpty()) {
            page.print(ChangeExport.text(readout.value()));
        }
    }

    @Override
    public boolean finish(Readout<Map<String, List<String>>> readout, Page page) {
        if (hasText(readout)) {
            readout.arguments()
                    .find(Parameter.OUTPUT)
                    .ifPresent(file -> page.save(file, ChangeExport.text(readout.value())));
        }
        return true;
    }
}
