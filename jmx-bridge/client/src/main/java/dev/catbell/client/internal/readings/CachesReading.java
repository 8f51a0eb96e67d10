package dev.catbell.client.internal.readings;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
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

/** The caches, with their sizes and counters. */
public final class CachesReading extends Reading<List<CacheInfo>, NodeTable<CacheInfo>> {
    private static final Parameter<Boolean> BY_NODE =
            Parameter.flag("by-node", "A line for each node, in place of the totals.");

    public CachesReading() {
        super(
                Faces.commandOnly(
                                Topic.CACHES,
                                "cache list",
                                "List every cache, with its size, limit, hit rate and evictions.")
                        .afterCatchUp(),
                Parameter.FILTER,
                BY_NODE);
    }

    @Override
    public Observed<List<CacheInfo>> ask(Node node, Arguments arguments) {
        return Caches.observe(node);
    }

    @Override
    protected NodeTable<CacheInfo> merge(Answers<List<CacheInfo>> answers) {
        return answers.arguments().narrow(Caches.table(answers.byNode()));
    }

    @Override
    public Stream<JsonObject> rows(Readout<NodeTable<CacheInfo>> readout) {
        return JsonObject.cells(readout.value(), CachesReading::asJson);
    }

    @Override
    public void show(Readout<NodeTable<CacheInfo>> readout, Page page) {
        NodeTable<CacheInfo> table = readout.value();
        readout.print(
                page,
                readout.arguments().get(BY_NODE) ? CacheListing.byNode(table) : CacheListing.totals(table),
                readout.arguments().nothing("cache"));
    }

    private static JsonObject asJson(JsonObject json, CacheInfo cache) {
        return json.and("name", cache.name())
                .and("scope", cache.scope())
                .and("provider", cache.provider())
                .and("unit", cache.unit())
                .andIfKnown("size", cache.size())
                .andIfKnown("limit", cache.limit())
                .and("unbounded", cache.limit() == CacheInfo.UNBOUNDED)
                .andIfKnown("hits", cache.hits())
                .andIfKnown("misses", cache.misses())
                .andIfKnown("evictions", cache.evictions())
                .and(
                        "hitRate",
                        Caches.hitRate(cache).stream().boxed().findFirst().orElse(null));
    }
}
