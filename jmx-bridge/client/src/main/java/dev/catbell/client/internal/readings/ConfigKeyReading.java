package dev.catbell.client.internal.readings;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.client.config.Config;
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
import dev.catbell.common.text.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the nodes read for one key, which no source need list. */
public final class ConfigKeyReading extends Reading<ConfigKeyReading.Lookup, ConfigKeyReading.Found> {
    /** The key. */
    public static final Parameter<String> KEY = Parameter.argument("KEY", "The property's name.")
            .or("")
            .inTools("Look up exactly this key. That also finds a value which no source lists.");

    /**
     * One node's values for the key.
     *
     * @param otherKeys if it has none, the keys that it has
     */
    public record Lookup(Observed<List<ConfigDetail>> details, List<String> otherKeys) {}

    /**
     * The values of all nodes.
     *
     * @param unreadable the sources that cannot be read. They are no caveats, because a script gets the bare value.
     */
    public record Found(NodeTable<ConfigDetail> table, List<String> unreadable, List<String> otherKeys) {}

    public ConfigKeyReading() {
        super(
                Faces.commandOnly(
                                Topic.CONFIG,
                                "config get",
                                "Print one value: bare where the nodes agree, else for each node.")
                        .asTool("config", "")
                        .selectedBy(KEY)
                        .afterCatchUp(),
                KEY);
    }

    @Override
    public Observed<ConfigKeyReading.Lookup> ask(Node node, Arguments arguments) {
        List<ConfigDetail> details = ConfigDetails.lookUp(node, arguments.get(KEY));
        List<String> otherKeys = details.isEmpty()
                ? Config.fetch(node).stream().map(ConfigEntry::key).toList()
                : List.of();
        return new Observed<>(
                new Lookup(Observed.of(details, node.bean(ConfigMXBean.class)::getBlindSpots), otherKeys), List.of());
    }

    @Override
    protected ConfigKeyReading.Found merge(Answers<ConfigKeyReading.Lookup> answers) {
        Map<String, Observed<List<ConfigDetail>>> details = new LinkedHashMap<>();
        answers.byNode().forEach((node, lookup) -> details.put(node, lookup.details()));
        return new Found(
                answers.arguments().narrow(ConfigDetails.table(Observed.values(details))),
                Observed.warnings(details),
                answers.byNode().values().stream()
                        .flatMap(lookup -> lookup.otherKeys().stream())
                        .distinct()
                        .toList());
    }

    @Override
    public Stream<JsonObject> rows(Readout<ConfigKeyReading.Found> readout) {
        return ConfigOutput.detailsAsJson(readout.value().table());
    }

    @Override
    public void show(Readout<ConfigKeyReading.Found> readout, Page page) {
        List<NodeTable.Row<ConfigDetail>> rows = readout.value().table().rows();
        if (rows.size() == 1 && !rows.get(0).differs()) {
            page.say(rows.get(0).first().entry().value());
            rows.get(0).present().map(ConfigDetails::origin).distinct().forEach(origin -> page.hint("From " + origin));
        } else if (!rows.isEmpty()) {
            readout.print(page, ConfigOutput.details(readout.value().table()), "");
        }
    }

    @Override
    public boolean finish(Readout<ConfigKeyReading.Found> readout, Page page) {
        Found found = readout.value();
        String key = readout.arguments().get(KEY);
        boolean missing = found.table().rows().isEmpty();
        if (missing && hasText(readout)) {
            found.unreadable().forEach(page::warn);
            page.warn(key
                    + (found.unreadable().isEmpty() ? " is not set." : " is not set in any source that could be read.")
                    + Spelling.didYouMean(key, found.otherKeys()));
        }
        return !missing;
    }

    @Override
    public void reply(Readout<ConfigKeyReading.Found> readout, ToolReply reply) {
        reply.warn(readout.value().unreadable())
                .list(
                        "values",
                        ConfigOutput.forAssistant(readout.value().table()),
                        readout.arguments().limit());
    }

    @Override
    protected List<String> sampleArguments() {
        return List.of("java.version");
    }
}
