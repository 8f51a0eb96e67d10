package dev.catbell.client.report;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Change;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.logging.LogLine;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.config.Config;
import dev.catbell.client.exceptions.RecordedExceptions;
import dev.catbell.client.health.HealthText;
import dev.catbell.client.health.NodeHealth;
import dev.catbell.client.logging.RecentLines;
import dev.catbell.client.logging.ThreadDumps;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.requests.NodeRequests;
import dev.catbell.client.requests.RequestOnNode;
import dev.catbell.client.threads.ThreadSummaries;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The files that a report has for each node. What passes quickest is asked for first. */
enum ReportPart {
    HEALTH("health.txt", "Findings, pools, heap and load, with the last five minutes", ReportPart::health),
    REQUESTS("requests.txt", "The requests in flight, and the slowest recent ones", ReportPart::requests),
    THREADS("threads.txt", "Deadlocks, blocked and busy threads", ReportPart::threads),
    DUMP("thread-dump.txt", "Every thread's stack", ThreadDumps::fetch),
    EXCEPTIONS("exceptions.txt", "The recorded exceptions, grouped, each with a sample", ReportPart::exceptions),
    WARNINGS("warnings.txt", "The recent warnings and errors", ReportPart::warnings),
    NODE("node.txt", "Versions, JVM arguments, webapps and their failures", ReportPart::node),
    CHANGES("changes.txt", "The active changes", ReportPart::changes),
    CONFIG("config.txt", "Every config value with its source, masked", ReportPart::config);

    private final String file;
    private final String holds;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
    private final Function<Node, String> reader;

    ReportPart(String file, String holds, Function<Node, String> reader) {
        this.file = file;
        this.holds = holds;
        this.reader = reader;
    }

    String file() {
        return file;
    }

    String holds() {
        return holds;
    }

    String read(Node node) {
        return reader.apply(node);
    }

    private static String health(Node node) {
        NodeHealth health = NodeHealth.observeWithHistory(node).value();
        List<String> lines = new ArrayList<>(List.of(
                HealthText.text(health.reading()),
                "",
                "time\tbusy threads\tbusy connections\tsessions\theap after collection\tcollection\tprocessor"));
        for (HealthPoint point : health.history()) {
            lines.add(String.join(
                    "\t",
                    time(point.time()),
                    HealthText.figure(point.busyThreads(), ""),
                    HealthText.figure(point.busyConnections(), ""),
                    HealthText.figure(point.sessions(), ""),
                    HealthText.heap(point),
                    HealthText.figure(point.collectionPercent(), "%"),
                    HealthText.figure(point.processorPercent(), "%")));
        }
        return String.join("\n", lines);
    }

    private static String requests(Node node) {
        Observed<NodeRequests> requests = NodeRequests.observe(node);
        Function<ServedRequest, String> line =
                request -> time(request.began()) + "  " + new RequestOnNode(node.name(), request).describe();
        return withCaveats(
                requests,
                "In flight\n" + lines(requests.value().inFlight(), line) + "\n\nSlowest of the last 15 minutes\n"
                        + lines(requests.value().slowest(), line));
    }

    private static String threads(Node node) {
        Observed<ThreadSummary> summary = ThreadSummaries.observe(node);
        return withCaveats(summary, ThreadSummaryText.text(summary.value()));
    }

    private static String exceptions(Node node) {
        Observed<ExceptionSummary> summary = RecordedExceptions.fetch(node);
        return withCaveats(
                summary,
                lines(
                        RecordedExceptions.merge(Map.of(node.name(), summary.value()))
                                .groups(),
                        group -> String.join(
                                "\n",
                                group.title(),
                                "At: " + group.latest().place(),
                                "Count: " + group.describeCount(),
                                "From " + time(group.first()) + " to " + time(group.last()) + ". "
                                        + group.describeNovelty(),
                                "Routes: " + String.join(", ", group.routes()),
                                group.latest().sample().trace().stripTrailing() + "\n")));
    }

    private static String warnings(Node node) {
        Observed<List<LogLine>> recent =
                RecentLines.fetch(node, Duration.ofMillis(node.status().uptimeMillis()));
        return withCaveats(
                recent,
                lines(
                        recent.value(),
                        line -> time(line.time()) + " " + line.level() + " " + line.logger() + ": " + line.message()));
    }

    private static String node(Node node) {
        NodeInfo info = node.info();
        NodeStatus status = node.status();
        return String.join(
                "\n",
                "Node: " + node.name(),
                "Groups: " + String.join(", ", status.groups()),
                "State: " + node.view().summary(),
                "Up for: " + Durations.formatMillis(status.uptimeMillis()),
                "Server: " + info.server() + " (" + info.platform() + ")",
                "Java: " + info.javaVersion(),
                "Listener: " + info.listenerVersion(),
                "Catbell: " + requireNonNullElse(Node.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                "\nWebapps",
                lines(status.webapps(), webapp -> webapp.path() + "  " + webapp.state()),
                "\nJVM arguments",
                lines(info.jvmArguments(), argument -> argument),
                "\nFailures",
                lines(
                        Node.ifSupported(node.bean(NodeMXBean.class)::getFailures)
                                .orElse(List.of()),
                        failure -> failure.webapp() + "\n" + failure.trace()));
    }

    private static String changes(Node node) {
        return lines(Changes.activeOn(node), active -> {
            Change change = active.change();
            return change.id() + "  " + ChangeText.describe(change.kind(), change.key(), change.value()) + ", by "
                    + change.author() + ", "
                    + active.standing().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        });
    }

    private static String config(Node node) {
        Observed<List<ConfigEntry>> entries =
                Observed.of(Config.fetch(node), node.bean(ConfigMXBean.class)::getBlindSpots);
        return withCaveats(
                entries,
                lines(
                        entries.value(),
                        entry -> (entry.scope().isEmpty() ? "" : "[" + entry.scope() + "] ") + entry.key() + "="
                                + entry.value().replace("\n", "\\n").replace("\r", "\\r") + "  (" + entry.source()
                                + ")"));
    }

    private static String withCaveats(Observed<?> observed, String text) {
        return observed.caveats().stream().map(caveat -> caveat + "\n").collect(Collectors.joining()) + text;
    }

    private static <T> String lines(List<T> items, Function<T, String> line) {
        return items.isEmpty() ? "None." : items.stream().map(line).collect(Collectors.joining("\n"));
    }

    private static String time(long epochMillis) {
        return Instant.ofEpochMilli(epochMillis).truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
