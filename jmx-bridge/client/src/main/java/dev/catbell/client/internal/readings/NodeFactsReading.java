package dev.catbell.client.internal.readings;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.WebappFailure;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Observed;
import dev.catbell.common.text.Durations;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A node's versions, JVM arguments, webapps and their failures. */
public final class NodeFactsReading extends Reading<NodeFactsReading.Facts, Map<String, NodeFactsReading.Facts>> {
    /** One node's facts. A listener of the first release keeps no failures, which a caveat then says. */
    public record Facts(NodeView view, NodeStatus status, NodeInfo info, List<WebappFailure> failures) {}

    public NodeFactsReading() {
        super(Faces.reportOnly("node.txt", "Versions, JVM arguments, webapps and their failures"));
    }

    @Override
    public Observed<NodeFactsReading.Facts> ask(Node node, Arguments arguments) {
        Optional<List<WebappFailure>> failures = Node.ifSupported(node.bean(NodeMXBean.class)::getFailures);
        return new Observed<>(
                new Facts(node.view(), node.status(), node.info(), failures.orElse(List.of())),
                failures.isPresent() ? List.of() : List.of(NewerFeatures.needed("The traces of failed webapps")));
    }

    @Override
    protected Map<String, NodeFactsReading.Facts> merge(Answers<NodeFactsReading.Facts> answers) {
        return answers.byNode();
    }

    @Override
    public Stream<JsonObject> rows(Readout<Map<String, NodeFactsReading.Facts>> readout) {
        return readout.value().values().stream().map(facts -> NodesReading.asJson(facts.view()));
    }

    @Override
    public void show(Readout<Map<String, NodeFactsReading.Facts>> readout, Page page) {
        readout.value().forEach((node, facts) -> {
            NodeInfo info = facts.info();
            NodeStatus status = facts.status();
            page.say(String.join(
                    "\n",
                    "Node: " + node,
                    "Groups: " + String.join(", ", status.groups()),
                    "State: " + facts.view().summary(),
                    "Up for: " + Durations.formatMillis(status.uptimeMillis()),
                    "Server: " + info.server() + " (" + info.platform() + ")",
                    "Java: " + info.javaVersion(),
                    "Listener: " + info.listenerVersion(),
                    "Catbell: "
                            + requireNonNullElse(Node.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                    "\nWebapps",
                    ReportText.lines(true, status.webapps(), webapp -> webapp.path() + "  " + webapp.state()),
                    "\nJVM arguments",
                    ReportText.lines(true, info.jvmArguments(), argument -> argument),
                    "\nFailures",
                    ReportText.lines(
                            readout.certain(),
                            facts.failures(),
                            failure -> failure.webapp() + "\n" + failure.trace())));
        });
    }
}
