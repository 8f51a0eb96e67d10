package dev.catbell.client.internal.readings;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import dev.catbell.client.health.HealthText;
import dev.catbell.client.health.NodeHealth;
import dev.catbell.client.health.internal.PresentHealth;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is wrong now, with the pools, the heap and the load. */
public final class NodeHealthReading extends Reading<PresentHealth, Map<String, PresentHealth>> {
    /** Also asks for the figures of the last five minutes. */
    public static final Parameter<Boolean> HISTORY =
            Parameter.flag("history", "").inCodeOnly();

    public NodeHealthReading() {
        super(
                Faces.of(Topic.HEALTH, "health", "Show what is wrong now or, with --since, what happened.")
                        .asTool(
                                "health",
                                "Tells what is wrong on each node now, with evidence: exhausted thread or connection pools, heap,"
                                        + " garbage collection and load. It also lists the longest requests, in flight and recent.")
                        .inReport("health.txt", "Findings, pools, heap and load, with the last five minutes"),
                HISTORY);
    }

    @Override
    public Observed<PresentHealth> ask(Node node, Arguments arguments) {
        return PresentHealth.observe(node, arguments.get(HISTORY));
    }

    @Override
    public boolean begin(Arguments arguments, Duration timeout, boolean json, Page page) {
        if (arguments.get(StoryReading.THREADS)) {
            throw new UsageException(
                    "--threads goes with --since. For the threads of this moment, run 'catbell threads'.");
        }
        return true;
    }

    @Override
    protected Map<String, PresentHealth> merge(Answers<PresentHealth> answers) {
        return answers.byNode();
    }

    @Override
    protected boolean namesDeadNodes() {
        return true;
    }

    @Override
    public Stream<JsonObject> rows(Readout<Map<String, PresentHealth>> readout) {
        return JsonObject.byNode(
                readout.value(),
                (json, health) -> asJson(json, health.reading()).andUnlessEmpty("lately", health.lately()));
    }

    @Override
    public void show(Readout<Map<String, PresentHealth>> readout, Page page) {
        TextTable table = new TextTable(
                "NODE", "REQUEST THREADS", "DB CONNECTIONS", "SESSIONS", "HEAP AFTER GC", "GC TIME", "CPU");
        List<String> findings = new ArrayList<>();
        readout.value().forEach((node, health) -> {
            HealthReading reading = health.reading();
            table.add(
                    node,
                    HealthText.uses(reading, reading.requestThreads()),
                    HealthText.uses(reading, reading.databasePools()),
                    HealthText.figure(reading.figures().sessions(), ""),
                    HealthText.heap(reading.figures()),
                    HealthText.figure(reading.figures().collectionPercent(), "%"),
                    HealthText.figure(reading.figures().processorPercent(), "%"));
            reading.findings().forEach(finding -> findings.add(node + ": " + HealthText.sentence(finding)));
        });
        table.print(page, "");
        page.say("\n" + (findings.isEmpty() ? HealthText.noFinding(readout.certain()) : String.join("\n", findings)));
        readout.value().forEach((node, health) -> {
            if (!health.lately().isEmpty()) {
                page.say(node + ": " + health.lately() + " See 'catbell health --since 1h'.");
            }
        });
    }

    @Override
    public void reply(Readout<Map<String, PresentHealth>> readout, ToolReply reply) {
        reply.list(
                "nodes",
                JsonObject.byNode(
                                readout.value(),
                                (json, health) -> json.and("health", HealthText.text(health.reading()))
                                        .andUnlessEmpty("lately", health.lately()))
                        .toList());
    }

    @Override
    public String report(Node node) {
        NodeHealth health = NodeHealth.observeWithHistory(node).value();
        List<String> lines = new ArrayList<>(List.of(
                HealthText.text(health.reading()),
                "",
                "time\tbusy threads\tbusy connections\tsessions\theap after collection\tcollection\tprocessor"));
        for (HealthPoint point : health.history()) {
            lines.add(String.join(
                    "\t",
                    ReportText.time(point.time()),
                    HealthText.figure(point.busyThreads(), ""),
                    HealthText.figure(point.busyConnections(), ""),
                    HealthText.figure(point.sessions(), ""),
                    HealthText.heap(point),
                    HealthText.figure(point.collectionPercent(), "%"),
                    HealthText.figure(point.processorPercent(), "%")));
        }
        return String.join("\n", lines);
    }

    private static JsonObject asJson(JsonObject json, HealthReading reading) {
        HealthPoint point = reading.figures();
        return json.andTime("time", point.time())
                .andEach("findings", reading.findings(), NodeHealthReading::findingAsJson)
                .andEach("requestThreads", reading.requestThreads(), NodeHealthReading::poolAsJson)
                .andEach("databasePools", reading.databasePools(), NodeHealthReading::poolAsJson)
                .andIfKnown("sessions", point.sessions())
                .andIfKnown("heapAfterCollection", point.heapAfterCollection())
                .and("heapMax", point.heapMax())
                .andIfKnown("collectionPercent", point.collectionPercent())
                .andIfKnown("processorPercent", point.processorPercent())
                .andEach("cannotTell", reading.blindSpots(), BlindSpot::describe);
    }

    private static JsonObject findingAsJson(HealthFinding finding) {
        return JsonObject.of("kind", finding.kind())
                .and("alarm", finding.alarm())
                .and("title", finding.title())
                .and("evidence", finding.evidence());
    }

    private static JsonObject poolAsJson(PoolUse pool) {
        return JsonObject.of("scope", pool.scope())
                .and("name", pool.name())
                .and("kind", pool.kind())
                .andIfKnown("busy", pool.busy())
                .andIfKnown("limit", pool.limit())
                .andIfKnown("waiting", pool.waiting());
    }
}
