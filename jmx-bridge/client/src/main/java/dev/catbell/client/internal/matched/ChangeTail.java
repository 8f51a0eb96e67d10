package dev.catbell.client.internal.matched;

import dev.catbell.api.logging.KeptBatch;
import dev.catbell.api.logging.LogLine;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Follows the requests of one change, and gives each line once. One thread uses it. */
public final class ChangeTail {
    /** A request is given whole when it has ended, unless it lasts longer than this. */
    private static final long LASTING_MILLIS = 2000;

    private static final int MOST_REMEMBERED = 5000;

    private final Fleet fleet;
    private final Target target;
    private final String change;
    private final Map<String, Long> lastByInstance = new ConcurrentHashMap<>();

    /** The newest line that has been given of each request. */
    private final Map<List<Object>, Long> given = new LinkedHashMap<>();

    /**
     * What one poll has found.
     *
     * @param news the requests that have ended or are lasting, each with the lines that were not given before
     * @param matches empty if no node that answered keeps anything of the change
     * @param finished whether the change has ended, and its last request too
     */
    public record Batch(
            List<RequestLines> news,
            Optional<MatchedChange> matches,
            boolean finished,
            Results<Observed<KeptBatch>> nodes) {}

    public ChangeTail(Fleet fleet, Target target, String change) {
        this.fleet = fleet;
        this.target = target;
        this.change = change;
    }

    /** Asks the nodes. The first call gives all that they have kept. It blocks. */
    public Batch poll() {
        Map<String, String> instances = new ConcurrentHashMap<>();
        Results<Observed<KeptBatch>> results = fleet.read(target, node -> {
            String instance = node.name() + " " + node.status().startId();
            instances.put(node.name(), instance);
            return RequestLines.ask(node, change, lastByInstance.getOrDefault(instance, 0L));
        });
        Map<String, KeptBatch> byNode = Observed.values(results.values());
        byNode.forEach((node, batch) -> lastByInstance.put(instances.getOrDefault(node, node), batch.last()));
        List<RequestLines> requests = RequestLines.merge(byNode);
        List<RequestLines> news = new ArrayList<>();
        requests.forEach(request -> newsOf(request).ifPresent(news::add));
        Optional<MatchedChange> matches = RequestLines.matches(byNode);
        boolean finished = matches.filter(MatchedChange::ended).isPresent()
                && requests.stream().noneMatch(RequestLines::inFlight);
        return new Batch(news, matches, finished, results);
    }

    private Optional<RequestLines> newsOf(RequestLines request) {
        if (request.inFlight() && request.request().millis() < LASTING_MILLIS) {
            return Optional.empty();
        }
        long newest = request.kept().lines().stream()
                .mapToLong(LogLine::sequence)
                .max()
                .orElse(0);
        List<Object> id = List.of(request.id(), request.inFlight());
        long before = Math.max(given.getOrDefault(id, -1L), given.getOrDefault(List.of(request.id(), true), -1L));
        Long known = given.put(id, newest);
        if (given.size() > MOST_REMEMBERED) {
            given.remove(given.keySet().iterator().next());
        }
        return known != null && known == newest
                ? Optional.empty()
                : Optional.of(request.keeping(line -> line.line().sequence() > before));
    }
}
