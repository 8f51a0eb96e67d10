package dev.catbell.client.internal.readings;

import dev.catbell.client.internal.memory.MemoryText;
import dev.catbell.client.internal.memory.NodeMemory;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.util.Map;
import java.util.stream.Stream;

/** Where the nodes' memory is. It pauses nothing; the command {@code memory} adds histograms to it. */
public final class MemoryReading extends Reading<NodeMemory, Map<String, NodeMemory>> {
    public MemoryReading() {
        super(
                Faces.reportOnly(
                                "memory.txt",
                                "Heap, Metaspace, the container's limit, and class loaders that outlive their webapps")
                        .asTool(
                                "memory",
                                "Tells where each node's memory is, whether its heap keeps growing, and which stopped webapps leak their classes."
                                        + " It pauses nothing. Only the user can have classes counted, with 'catbell memory'."));
    }

    @Override
    public Observed<NodeMemory> ask(Node node, Arguments arguments) {
        return NodeMemory.observe(node);
    }

    @Override
    protected Map<String, NodeMemory> merge(Answers<NodeMemory> answers) {
        return answers.byNode();
    }

    @Override
    public Stream<JsonObject> rows(Readout<Map<String, NodeMemory>> readout) {
        return MemoryText.rows(readout.value());
    }

    @Override
    public void show(Readout<Map<String, NodeMemory>> readout, Page page) {
        MemoryText.show(readout.value(), page);
    }
}
