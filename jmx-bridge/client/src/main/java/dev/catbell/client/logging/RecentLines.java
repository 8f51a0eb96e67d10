package dev.catbell.client.logging;

import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.api.exceptions.RecordedLines;
import dev.catbell.api.logging.LogLine;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The warnings and errors that nodes recorded while nobody watched. */
public final class RecentLines {
    private RecentLines() {}

    /**
     * One node's lines of the last while, oldest first, and the reasons why they may be incomplete; for {@link
     * Fleet#read}. A node that records none answers with no lines and a caveat.
     */
    public static Observed<List<LogLine>> fetch(Node node, Duration since) {
        Optional<RecordedLines> answer = Node.ifSupported(node.bean(ExceptionsMXBean.class)::getLines);
        if (answer.isEmpty()) {
            return new Observed<>(
                    List.of(), List.of("Earlier lines need a newer listener. Update it with 'catbell install DIR'."));
        }
        RecordedLines recorded = answer.get();
        if (!recorded.recording()) {
            return new Observed<>(List.of(), List.of("Recording is off, so there are no earlier lines."));
        }
        long from = recorded.now() - since.toMillis();
        return new Observed<>(
                recorded.lines().stream().filter(line -> line.time() >= from).toList(),
                recorded.lastDropped() >= from && recorded.lastDropped() != 0
                        ? List.of("Of the most frequent warnings and errors, only the newest lines were kept.")
                        : List.of());
    }

    /** The nodes' lines in order of time. {@link Observed#values} gives the argument. */
    public static List<TailLine> merge(Map<String, List<LogLine>> byNode) {
        return byNode.entrySet().stream()
                .flatMap(node -> node.getValue().stream().map(line -> new TailLine(node.getKey(), line)))
                .sorted(Comparator.comparingLong(line -> line.line().time()))
                .toList();
    }
}
