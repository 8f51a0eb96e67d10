package dev.catbell.client.internal.readings;

import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.logging.ThreadDumps;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.threads.internal.NodeThreads;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Deadlocks, who blocks whom, the busiest threads, and equal stacks folded together. */
public final class ThreadSummaryReading extends Reading<NodeThreads, Map<String, NodeThreads>> {
    private static final Parameter<Boolean> SUMMARY = Parameter.flag(
            "summary",
            "Show deadlocks, who blocks whom, who holds a full pool's connections and the busiest threads, and fold equal stacks.");

    public ThreadSummaryReading() {
        super(Faces.commandOnly(Topic.HEALTH, "threads", "")
                .selectedBy(SUMMARY)
                .asTool(
                        "threads",
                        "Summarises each node's threads: deadlocks, who blocks whom, the busiest, and equal stacks folded together.")
                .inReport("threads.txt", "Deadlocks, blocked and busy threads"));
    }

    @Override
    public Observed<NodeThreads> ask(Node node, Arguments arguments) {
        return NodeThreads.observe(node);
    }

    @Override
    protected Map<String, NodeThreads> merge(Answers<NodeThreads> answers) {
        return answers.byNode();
    }

    @Override
    public Stream<JsonObject> rows(Readout<Map<String, NodeThreads>> readout) {
        return JsonObject.byNode(readout.value(), ThreadJson::of);
    }

    @Override
    public void show(Readout<Map<String, NodeThreads>> readout, Page page) {
        Map<String, String> texts = new LinkedHashMap<>();
        readout.value().forEach((node, summary) -> texts.put(node, summary.text()));
        page.say(ThreadDumps.text(texts));
    }

    @Override
    public void reply(Readout<Map<String, NodeThreads>> readout, ToolReply reply) {
        reply.list(
                "nodes",
                JsonObject.byNode(readout.value(), (json, summary) -> json.and("threads", summary.text()))
                        .toList());
    }

    @Override
    public String report(Node node) {
        Observed<NodeThreads> summary = ask(node, Arguments.NONE);
        return ReportText.withCaveats(summary, summary.value().text());
    }
}
