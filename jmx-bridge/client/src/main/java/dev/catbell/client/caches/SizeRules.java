package dev.catbell.client.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.table.NodeTable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Judges a cache by its size and counters. */
final class SizeRules {
    /** Fewer look-ups than this say nothing yet. */
    private static final long ENOUGH_LOOKUPS = 100;

    private static final long FILLED_ENTRIES = 50;
    private static final double FULL = 0.9;
    private static final double HARDLY_EVER = 0.01;
    private static final double HEALTHY = 0.8;
    private static final double WIDE_GAP = 0.3;
    /** It holds the type system, and is unlimited by design. */
    private static final String TYPE_SYSTEM = "typesystemCacheRegion";

    private static final Map<String, String> SIZE_KEYS = Map.of(
            "entityCacheRegion", "regioncache.entityregion.size",
            "queryCacheRegion", "regioncache.querycacheregion.size",
            "typeSystemQueryCacheRegion", "regioncache.typesystemquerycacheregion.size",
            "sessionCacheRegion", "regioncache.sessionregion.size",
            "mediaCacheRegion", "media.default.local.cache.maxSize",
            "scriptsCacheRegion", "scripts.cache.maxEntries",
            "relationsCacheRegion", "relation.cache.default.capacity");

    private SizeRules() {}

    static Optional<Finding> check(String node, CacheInfo cache) {
        if (cache.limit() == CacheInfo.UNBOUNDED && !cache.name().equals(TYPE_SYSTEM)) {
            return finding(
                    Finding.Rule.UNBOUNDED,
                    node,
                    cache,
                    "It holds " + Caches.amount(cache.size()) + " " + cache.unit() + ", and nothing bounds it.",
                    "Give it a maximum size, so that it cannot fill the heap.");
        }
        if (!busy(cache)) {
            return Optional.empty();
        }
        double rate = Caches.hitRate(cache).orElseThrow();
        boolean full = cache.limit() > 0 && cache.size() >= cache.limit() * FULL;
        String evidence = Caches.amount(cache.size()) + (cache.limit() > 0 ? " of " + Caches.amount(cache.limit()) : "")
                + " " + cache.unit() + ", " + percent(rate) + " hits in " + Caches.amount(cache.hits() + cache.misses())
                + " look-ups, " + Caches.amount(cache.evictions()) + " evictions.";
        if (rate < HARDLY_EVER && (full || cache.size() >= FILLED_ENTRIES)) {
            return finding(
                    Finding.Rule.NEVER_HITS,
                    node,
                    cache,
                    evidence,
                    "Its keys do not repeat. Look for a time or an id among the query's parameters; round it"
                            + (cache.name().equals("queryCacheRegion")
                                    ? ", or call setDisableCaching(true) on that query."
                                    : ", or do not cache that query."));
        }
        if (full && cache.evictions() > 0 && rate < HEALTHY) {
            String key = SIZE_KEYS.get(cache.name());
            return finding(
                    Finding.Rule.TOO_SMALL,
                    node,
                    cache,
                    evidence,
                    key == null
                            ? "Raise its maximum size, if the heap allows."
                            : "Raise " + key + " and restart, if the heap allows.");
        }
        return Optional.empty();
    }

    /** Only nodes with the same groups are expected to be alike. */
    static List<Finding> differences(Map<String, CacheAdvice.Evidence> byNode) {
        Map<Set<String>, Map<String, List<CacheInfo>>> peers = new LinkedHashMap<>();
        byNode.forEach((node, evidence) -> peers.computeIfAbsent(
                        Set.copyOf(evidence.groups()), groups -> new LinkedHashMap<>())
                .put(node, evidence.caches()));
        List<Finding> findings = new ArrayList<>();
        for (Map<String, List<CacheInfo>> alike : peers.values()) {
            NodeTable<CacheInfo> table = Caches.table(alike);
            table.rows().forEach(row -> difference(table.byColumn(row), row).ifPresent(findings::add));
        }
        return findings;
    }

    private static Optional<Finding> difference(Map<String, CacheInfo> byNode, NodeTable.Row<CacheInfo> row) {
        List<String> nodes = List.copyOf(byNode.keySet());
        if (row.present().map(CacheInfo::limit).distinct().count() > 1) {
            return Optional.of(new Finding(
                    Finding.Rule.NODES_DIFFER,
                    subject(row.first()),
                    nodes,
                    "Limits: " + listed(byNode, cache -> Caches.amount(cache.limit())),
                    "Compare their settings with 'catbell config diff'."));
        }
        DoubleSummaryStatistics rates = row.present()
                .filter(SizeRules::busy)
                .mapToDouble(cache -> Caches.hitRate(cache).orElseThrow())
                .summaryStatistics();
        if (rates.getMax() - rates.getMin() > WIDE_GAP) {
            return Optional.of(
                    new Finding(
                            Finding.Rule.NODES_DIFFER,
                            subject(row.first()),
                            nodes,
                            "Hit rates: "
                                    + listed(
                                            byNode,
                                            cache -> percent(
                                                    Caches.hitRate(cache).orElse(0))),
                            "Check whether the cold node has just started, gets other traffic, or has its cache cleared by a job."));
        }
        return Optional.empty();
    }

    private static String listed(Map<String, CacheInfo> byNode, Function<CacheInfo, String> text) {
        return byNode.entrySet().stream()
                .map(cell -> text.apply(cell.getValue()) + " on " + cell.getKey())
                .collect(Collectors.joining(", ", "", "."));
    }

    private static boolean busy(CacheInfo cache) {
        return Caches.hitRate(cache).isPresent() && cache.hits() + cache.misses() >= ENOUGH_LOOKUPS;
    }

    private static Optional<Finding> finding(
            Finding.Rule rule, String node, CacheInfo cache, String evidence, String fix) {
        return Optional.of(new Finding(rule, subject(cache), List.of(node), evidence, fix));
    }

    private static String subject(CacheInfo cache) {
        return cache.name() + " in " + cache.scope();
    }

    private static String percent(double rate) {
        return Math.round(rate * 100) + "%";
    }
}
