package dev.catbell.client.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Spelling;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Lists and clears the caches of one environment's nodes. */
public final class Caches {
    private static final NodeTable.Layout<CacheInfo> LAYOUT = new NodeTable.Layout<>(
            cache -> String.join("\0", cache.scope(), cache.name(), cache.provider()),
            CacheInfo::limit,
            cache -> Stream.of(cache.name(), cache.scope(), cache.provider()),
            cache -> true);

    private final Fleet fleet;
    private final String author;

    public Caches(Fleet fleet, String author) {
        this.fleet = fleet;
        this.author = author;
    }

    /** One node's caches; for {@link Fleet#read}. */
    public static List<CacheInfo> fetch(Node node) {
        return node.bean(CachesMXBean.class).getCaches();
    }

    /** The same, with the caches that it cannot read. */
    public static Observed<List<CacheInfo>> observe(Node node) {
        return Observed.of(fetch(node), node.bean(CachesMXBean.class)::getBlindSpots);
    }

    /** One row for each cache. Nodes differ where their limits do. */
    public static NodeTable<CacheInfo> table(Map<String, List<CacheInfo>> byNode) {
        return LAYOUT.join(byNode);
    }

    /** Hits among all look-ups, from 0 to 1; empty without look-ups or statistics. */
    public static OptionalDouble hitRate(CacheInfo cache) {
        boolean known = cache.hits() >= 0 && cache.misses() >= 0 && cache.hits() + cache.misses() > 0;
        return known
                ? OptionalDouble.of((double) cache.hits() / (cache.hits() + cache.misses()))
                : OptionalDouble.empty();
    }

    /** A size, limit or counter, in words where it is no number. */
    public static String amount(long value) {
        if (value == CacheInfo.UNBOUNDED) {
            return "none";
        }
        return value < 0 ? "-" : String.format(Locale.ROOT, "%,d", value);
    }

    /** The caches of a node that a clear would empty; for {@link Fleet#read}. An empty name or scope means all. */
    public static List<CacheInfo> matching(Node node, String name, String scope) {
        List<CacheInfo> all = fetch(node);
        List<CacheInfo> found = all.stream()
                .filter(cache ->
                        (name.isEmpty() || cache.name().equals(name)) && (scope.isEmpty() || cache.isIn(scope)))
                .toList();
        if (found.isEmpty() && !name.isEmpty()) {
            List<String> caveats = Observed.of(all, node.bean(CachesMXBean.class)::getBlindSpots)
                    .caveats();
            throw new CatbellException("It has no cache '" + name
                    + (caveats.isEmpty() ? "'." : "' that it can read. " + String.join(" ", caveats))
                    + Spelling.didYouMean(
                            name, all.stream().map(CacheInfo::name).toList()) + " See 'catbell cache list'.");
        }
        return found;
    }

    /** Clears on all targeted nodes at once, and gives what each cleared. An empty name or scope means all. */
    public Results<List<CacheInfo>> clear(Target target, String name, String scope) {
        return fleet.write(target, node -> clearOn(node, name, scope));
    }

    /**
     * Clears one node at a time, so that the database refills one cache at a time.
     *
     * @param pause between two nodes
     * @param progress gets each node's result as it comes
     */
    public Results<List<CacheInfo>> clearInTurn(
            Target target, String name, String scope, Duration pause, Consumer<NodeResult<List<CacheInfo>>> progress)
            throws InterruptedException {
        fleet.requireWritable();
        List<NodeResult<List<CacheInfo>>> results = new ArrayList<>();
        boolean first = true;
        for (NodeResult<NodeStatus> found : fleet.read(target, Node::status).all()) {
            NodeStatus status = found.value();
            if (status == null) {
                results.add(found.map(unused -> List.of()));
            } else {
                fleet.pause(first ? Duration.ZERO : pause);
                first = false;
                results.add(clearOne(target, found.node(), status, name, scope));
            }
            progress.accept(results.get(results.size() - 1));
        }
        return new Results<>(results);
    }

    private NodeResult<List<CacheInfo>> clearOne(
            Target target, String shownName, NodeStatus status, String name, String scope) {
        Results<Optional<List<CacheInfo>>> answers = fleet.write(
                Target.nodes(status.qualifiedName()).within(target.timeout()),
                // Listeners of the first release may share even a qualified name.
                node -> node.status().startId().equals(status.startId())
                        ? Optional.of(clearOn(node, name, scope))
                        : Optional.empty());
        return answers.all().stream()
                .filter(answer -> answer.value() == null || answer.value().isPresent())
                .min(Comparator.comparing(NodeResult::troubled))
                .map(answer -> answer.map(Optional::orElseThrow))
                .map(answer -> new NodeResult<>(shownName, answer.kind(), answer.value(), answer.problem()))
                .orElse(new NodeResult<>(
                        shownName, NodeResult.Kind.SKIPPED, null, "It has restarted, so its caches are new."));
    }

    private List<CacheInfo> clearOn(Node node, String name, String scope) {
        List<CacheInfo> cleared = node.bean(CachesMXBean.class).clear(name, scope, author);
        // With nothing cleared, this tells the nearest name.
        return cleared.isEmpty() ? matching(node, name, scope) : cleared;
    }
}
