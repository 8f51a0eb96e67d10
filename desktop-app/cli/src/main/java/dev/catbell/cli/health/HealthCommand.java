package dev.catbell.cli.health;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.health.HealthText;
import dev.catbell.client.health.NodeHealth;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.nodes.Observed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code catbell health}. */
@Command(description = "Show what is wrong now, with the pools, the heap and the load.")
public final class HealthCommand extends NodeCommand {

    public HealthCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        Map<String, Observed<NodeHealth>> observed = nodes.readWithoutCatchUp(NodeHealth::observe);
        Map<String, HealthReading> readings = new LinkedHashMap<>();
        nodes.withWarnings(observed).forEach((node, health) -> readings.put(node, health.reading()));
        int status = nodes.list(
                readings,
                () -> readings.entrySet().stream().map(node -> asJson(node.getKey(), node.getValue())),
                () -> asTable(readings),
                "");
        if (!where.json() && !readings.isEmpty()) {
            List<String> findings = new ArrayList<>();
            readings.forEach((node, reading) ->
                    reading.findings().forEach(finding -> findings.add(node + ": " + HealthText.sentence(finding))));
            boolean partial =
                    status != ExitStatus.DONE || !Observed.warnings(observed).isEmpty();
            String none = partial ? "No finding in what could be read." : "No finding.";
            context.terminal().say("\n" + (findings.isEmpty() ? none : String.join("\n", findings)));
        }
        return status;
    }

    private static TextTable asTable(Map<String, HealthReading> readings) {
        TextTable table = new TextTable(
                "NODE", "REQUEST THREADS", "DB CONNECTIONS", "SESSIONS", "HEAP AFTER GC", "GC TIME", "CPU");
        readings.forEach((node, reading) -> table.add(
                node,
                HealthText.uses(reading, reading.requestThreads()),
                HealthText.uses(reading, reading.databasePools()),
                HealthText.figure(reading.figures().sessions(), ""),
                HealthText.heap(reading.figures()),
                HealthText.figure(reading.figures().collectionPercent(), "%"),
                HealthText.figure(reading.figures().processorPercent(), "%")));
        return table;
    }

    private static JsonObject asJson(String node, HealthReading reading) {
        HealthPoint point = reading.figures();
        return JsonObject.of("node", node)
                .andTime("time", point.time())
                .and(
                        "findings",
                        reading.findings().stream().map(HealthCommand::asJson).toList())
                .and(
                        "requestThreads",
                        reading.requestThreads().stream()
                                .map(HealthCommand::asJson)
                                .toList())
                .and(
                        "databasePools",
                        reading.databasePools().stream()
                                .map(HealthCommand::asJson)
                                .toList())
                .and("sessions", known(point.sessions()))
                .and("heapAfterCollection", known(point.heapAfterCollection()))
                .and("heapMax", point.heapMax())
                .and("collectionPercent", known(point.collectionPercent()))
                .and("processorPercent", known(point.processorPercent()))
                .and(
                        "cannotTell",
                        reading.blindSpots().stream().map(BlindSpot::describe).toList());
    }

    private static JsonObject asJson(HealthFinding finding) {
        return JsonObject.of("kind", finding.kind())
                .and("alarm", finding.alarm())
                .and("title", finding.title())
                .and("evidence", finding.evidence());
    }

    private static JsonObject asJson(PoolUse pool) {
        return JsonObject.of("scope", pool.scope())
                .and("name", pool.name())
                .and("kind", pool.kind())
                .and("busy", known(pool.busy()))
                .and("limit", known(pool.limit()))
                .and("waiting", known(pool.waiting()));
    }

    private static @Nullable Long known(long figure) {
        return figure < 0 ? null : figure;
    }
}
