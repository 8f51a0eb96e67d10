package dev.catbell.client.internal.readings;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.logging.LoggerLevel;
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
import dev.catbell.client.logging.Loggers;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import java.util.List;
import java.util.stream.Stream;

/** The loggers, with their levels. */
public final class LoggersReading extends Reading<List<LoggerLevel>, NodeTable<LoggerLevel>> {
    public LoggersReading() {
        super(
                Faces.commandOnly(
                                Topic.LOGS, "log list", "List the loggers, with their configured and effective levels.")
                        .asTool(
                                "loggers",
                                "Lists the loggers with their effective and configured levels. A logger appears once its class has been used.")
                        .afterCatchUp(),
                Parameter.FILTER,
                Parameter.DIFFERING,
                Parameter.LIMIT);
    }

    @Override
    public Observed<List<LoggerLevel>> ask(Node node, Arguments arguments) {
        return Loggers.observe(node);
    }

    @Override
    protected NodeTable<LoggerLevel> merge(Answers<List<LoggerLevel>> answers) {
        return answers.arguments().narrow(Loggers.table(answers.byNode()));
    }

    @Override
    public Stream<JsonObject> rows(Readout<NodeTable<LoggerLevel>> readout) {
        return JsonObject.cells(readout.value(), (json, logger) -> json.andAll(asJson(logger)));
    }

    @Override
    public void show(Readout<NodeTable<LoggerLevel>> readout, Page page) {
        TextTable table = TextTable.of(
                readout.value(),
                2,
                logger -> List.of(
                        logger.name(),
                        logger.backend() + " in " + logger.scope(),
                        logger.effective(),
                        requireNonNullElse(logger.configured(), "-")),
                "LOGGER",
                "WHERE",
                "EFFECTIVE",
                "CONFIGURED");
        readout.print(page, table, readout.arguments().nothing("logger"));
    }

    @Override
    public void reply(Readout<NodeTable<LoggerLevel>> readout, ToolReply reply) {
        reply.list(
                "loggers",
                Variants.of(readout.value(), LoggersReading::asJson),
                readout.arguments().limit());
    }

    private static JsonObject asJson(LoggerLevel logger) {
        return JsonObject.of("name", logger.name())
                .and("scope", logger.scope())
                .and("backend", logger.backend())
                .and("configured", logger.configured())
                .and("effective", logger.effective());
    }
}
