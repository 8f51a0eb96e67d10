package dev.catbell.client.internal.readings;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.config.ConfigDetails;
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
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import java.util.List;
import java.util.stream.Stream;

/** The values that the webapps read, each with its source. */
public final class ConfigReading extends Reading<List<ConfigDetail>, NodeTable<ConfigDetail>> {
    public ConfigReading() {
        super(
                Faces.commandOnly(
                                Topic.CONFIG,
                                "config list",
                                "List the values that the webapps read, each with its source. Secrets are masked.")
                        .asTool(
                                "config",
                                "Lists the config values that the running webapps read, each with its source. Secrets are masked.")
                        .inReport("config.txt", "Every config value with its source, masked")
                        .afterCatchUp(),
                Parameter.FILTER,
                Parameter.DIFFERING,
                Parameter.LIMIT);
    }

    @Override
    public Observed<List<ConfigDetail>> ask(Node node, Arguments arguments) {
        return ConfigDetails.observe(node);
    }

    @Override
    protected NodeTable<ConfigDetail> merge(Answers<List<ConfigDetail>> answers) {
        return answers.arguments().narrow(ConfigDetails.table(answers.byNode()));
    }

    @Override
    public Stream<JsonObject> rows(Readout<NodeTable<ConfigDetail>> readout) {
        return ConfigOutput.detailsAsJson(readout.value());
    }

    @Override
    public void show(Readout<NodeTable<ConfigDetail>> readout, Page page) {
        readout.print(
                page, ConfigOutput.details(readout.value()), readout.arguments().nothing("key or value"));
    }

    @Override
    public void reply(Readout<NodeTable<ConfigDetail>> readout, ToolReply reply) {
        reply.list(
                "values",
                ConfigOutput.forAssistant(readout.value()),
                readout.arguments().limit());
    }

    @Override
    public String report(Node node) {
        Observed<List<ConfigDetail>> details = ask(node, Arguments.NONE);
        return ReportText.withCaveats(
                details, ReportText.lines(details, details.value(), detail -> line(detail.entry())));
    }

    private static String line(ConfigEntry entry) {
        return (entry.scope().isEmpty() ? "" : "[" + entry.scope() + "] ") + entry.key() + "="
                + entry.value().replace("\n", "\\n").replace("\r", "\\r") + "  (" + entry.source() + ")";
    }
}
