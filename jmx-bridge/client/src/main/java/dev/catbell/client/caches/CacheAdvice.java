package dev.catbell.client.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.endpoints.ResponseProfile;
import dev.catbell.client.config.Config;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Findings about the caches, the cache settings and the caching headers of several nodes. */
public final class CacheAdvice {
    private static final Map<String, String> UNREAD = Map.of(
            "regioncache.entityCacheRegion.size", "Set regioncache.entityregion.size instead, and restart.",
            "flexiblesearch.cache.size",
                    "Set regioncache.querycacheregion.size for results, or cache.flexiblesearchquery for translated queries, and restart.",
            "typesystem.cache.validate", "Remove it; it has no counterpart.");

    private CacheAdvice() {}

    /**
     * What one node contributes.
     *
     * @param config at least those of its values that the findings are about
     */
    public record Evidence(
            List<String> groups, List<CacheInfo> caches, List<ResponseProfile> responses, Map<String, String> config) {}

    /** Asks a node; for {@link Fleet#read}. */
    public static Evidence fetch(Node node) {
        Map<String, String> config = Config.asMap(Config.fetch(node));
        config.keySet().retainAll(UNREAD.keySet());
        return new Evidence(
                node.status().groups(),
                Caches.fetch(node),
                node.bean(EndpointsMXBean.class).getResponses(),
                config);
    }

    /** The findings, the gravest first. One that holds on several nodes is given once, with the first node's evidence. */
    public static List<Finding> of(Map<String, Evidence> byNode) {
        List<Finding> found = new ArrayList<>(SizeRules.differences(byNode));
        byNode.forEach((node, evidence) -> {
            evidence.caches().forEach(cache -> SizeRules.check(node, cache).ifPresent(found::add));
            evidence.responses().forEach(profile -> found.addAll(HeaderRules.check(node, profile)));
            UNREAD.forEach((key, fix) -> {
                if (evidence.config().containsKey(key)) {
                    found.add(new Finding(
                            Finding.Rule.UNREAD_PROPERTY,
                            key,
                            List.of(node),
                            "It is set to " + evidence.config().get(key) + ", to no effect.",
                            fix));
                }
            });
        });
        Map<List<?>, Finding> merged = new LinkedHashMap<>();
        found.forEach(finding -> merged.merge(
                List.of(finding.rule(), finding.subject()),
                finding,
                (first, next) -> new Finding(
                        first.rule(),
                        first.subject(),
                        Stream.concat(first.nodes().stream(), next.nodes().stream())
                                .distinct()
                                .toList(),
                        first.evidence(),
                        first.fix())));
        return merged.values().stream()
                .sorted(Comparator.comparing(Finding::rule).thenComparing(Finding::subject))
                .toList();
    }
}
