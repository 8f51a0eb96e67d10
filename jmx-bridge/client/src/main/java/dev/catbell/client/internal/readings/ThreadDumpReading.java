package dev.catbell.client.internal.readings;

import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.logging.ThreadDumps;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every thread's stack. */
public final class ThreadDumpReading extends Reading<String, Map<String, String>> {
    public ThreadDumpReading() {
        super(Faces.commandOnly(
                        Topic.HEALTH, "threads", "Print a thread dump of each node, or a summary of its threads.")
                .inReport("thread-dump.txt", "Every thread's stack"));
    }

    @Override
    public Observed<String> ask(Node node, Arguments arguments) {
        return new Observed<>(ThreadDumps.fetch(node), List.of());
    }

    @Override
    protected Map<String, String> merge(Answers<String> answers) {
        return answers.byNode();
    }

    @Override
    public Stream<JsonObject> rows(Readout<Map<String, String>> readout) {
        return JsonObject.byNode(readout.value(), (json, dump) -> json.and("dump", dump));
    }

    @Override
    public void show(Readout<Map<String, String>> readout, Page page) {
        page.say(ThreadDumps.text(readout.value()));
    }

    /** The bare dump, which other tools can read. */
    @Override
    public String report(Node node) {
        return ask(node, Arguments.NONE).value();
    }
}
