package dev.catbell.client.changes;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One event in the history, with the nodes whose journals have it alike.
 *
 * @param entry as the first of those nodes recorded it
 */
public record HistoryLine(JournalEntry entry, List<String> nodes) {
    /** Events on different nodes that lie further apart are different events. */
    private static final long SAME_EVENT_MILLIS = 90_000;

    /** What the event concerns, in words. */
    public String subject() {
        return ChangeText.subject(entry.kind(), entry.key());
    }

    /** One node's journal; for {@link Fleet#read}. */
    public static List<JournalEntry> fetch(Node node) {
        return node.bean(ChangesMXBean.class).getHistory();
    }

    /** The nodes' journals as one, oldest first. */
    public static List<HistoryLine> merge(Map<String, List<JournalEntry>> byNode) {
        List<HistoryLine> lines = new ArrayList<>();
        Map<List<?>, List<HistoryLine>> alike = new HashMap<>();
        byNode.forEach((node, entries) -> entries.forEach(entry -> {
            List<?> sameness = Arrays.asList(
                    entry.event(),
                    entry.id(),
                    entry.key(),
                    entry.before(),
                    entry.after(),
                    entry.author(),
                    entry.detail());
            List<HistoryLine> candidates = alike.computeIfAbsent(sameness, key -> new ArrayList<>());
            Optional<HistoryLine> same = candidates.stream()
                    .filter(line -> !line.nodes().contains(node)
                            && Math.abs(line.entry().time() - entry.time()) < SAME_EVENT_MILLIS)
                    .findFirst();
            if (same.isPresent()) {
                same.get().nodes().add(node);
            } else {
                HistoryLine line = new HistoryLine(entry, new ArrayList<>(List.of(node)));
                candidates.add(line);
                lines.add(line);
            }
        }));
        lines.sort(Comparator.comparingLong(line -> line.entry().time()));
        return lines;
    }

    /** What happened to the value, and the journal's own remark. */
    public String effect() {
        String transition = entry.before() == null && entry.after() == null
                ? ""
                : ChangeText.shown(entry.before()) + " -> " + ChangeText.shown(entry.after());
        return Stream.of(transition, entry.detail())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }
}
