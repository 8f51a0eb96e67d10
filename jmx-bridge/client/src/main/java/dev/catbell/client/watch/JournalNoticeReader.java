package dev.catbell.client.watch;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.mbeans.MBeansMXBean;
import dev.catbell.client.changes.ChangeIds;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.internal.JournalEvent;
import dev.catbell.client.nodes.Node;
import dev.catbell.common.notice.HealthEvent;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.notice.StartEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Turns new journal entries into notices: one for each batch of changes, however many nodes and keys it concerns. */
final class JournalNoticeReader {
    private final String self;
    private final Map<String, Long> sequenceByNode = new ConcurrentHashMap<>();
    private final RecentKeys<String> told = new RecentKeys<>();

    /** A notice, with the first of the entries that it tells of. */
    record JournalNotice(Notice notice, JournalEntry entry) {}

    JournalNoticeReader(String self) {
        this.self = self;
    }

    List<JournalNotice> noticesFor(Node node) {
        long newest = node.status().journalSequence();
        Long known = sequenceByNode.putIfAbsent(node.address().id(), newest);
        if (known == null || known == newest) {
            return List.of();
        }
        List<JournalEntry> entries = node.bean(ChangesMXBean.class).getRecentHistory().stream()
                .filter(entry -> entry.sequence() > known && entry.sequence() <= newest)
                .toList();
        sequenceByNode.put(node.address().id(), newest);
        Map<String, List<JournalEntry>> batches = entries.stream()
                .filter(entry -> !entry.author().equals(self) || entry.event().equals("expired"))
                .collect(Collectors.groupingBy(JournalNoticeReader::batchOf, LinkedHashMap::new, Collectors.toList()));
        return batches.entrySet().stream()
                .filter(batch -> told.add(batch.getKey()))
                .flatMap(batch -> notice(node.name(), batch.getValue())
                        .map(notice ->
                                new JournalNotice(notice, batch.getValue().get(0)))
                        .stream())
                .toList();
    }

    /** An event without an id is the same on several nodes if it happened within the same minute. */
    private static String batchOf(JournalEntry entry) {
        // A developer may well redeploy twice in a minute, and waits for the bell each time.
        long window = StartEvent.named(entry.event()).isPresent() ? 1 : 60_000;
        return entry.event() + " "
                + (entry.id().isEmpty() ? entry.key() + " " + entry.time() / window : ChangeIds.stem(entry.id()));
    }

    private static Optional<Notice> notice(String node, List<JournalEntry> batch) {
        JournalEntry entry = batch.get(0);
        if (entry.event().equals(HealthEvent.ALARM.journalName())) {
            return Optional.of(HealthEvent.notice(node, entry.key(), entry.detail()));
        }
        String more = batch.size() > 1 ? ", and " + (batch.size() - 1) + " more" : "";
        String now = ChangeText.describe(entry.kind(), entry.key(), entry.after()) + more;
        if (entry.event().equals(MBeansMXBean.SET_EVENT) || entry.event().equals(MBeansMXBean.CALL_EVENT)) {
            String did =
                    entry.event().equals(MBeansMXBean.SET_EVENT) ? " set an MBean's attribute" : " called an MBean";
            return Optional.of(
                    new Notice(entry.author() + did + " on " + node, entry.key() + " " + entry.detail(), false));
        }
        String subject = ChangeText.subject(entry.kind(), entry.key());
        String ended = now + (entry.detail().isEmpty() ? "" : ". " + entry.detail());
        return Optional.ofNullable(
                switch (JournalEvent.of(entry)) {
                    case APPLIED -> new Notice(entry.author() + " changed " + node, now, false);
                    case EXTENDED ->
                        new Notice(entry.author() + " extended a change on " + node, subject + more, false);
                    case UNDONE -> new Notice(entry.author() + " undid a change on " + node, ended, false);
                    case EXPIRED -> new Notice("A change has ended on " + node, ended, false);
                    case LOST -> new Notice("A change is lost on " + node, subject + ": " + entry.detail(), true);
                    case ACTION -> new Notice(entry.author() + " ran an action on " + node, entry.key(), false);
                    case CACHE_CLEARED ->
                        new Notice(entry.author() + " cleared a cache on " + node, entry.key() + more, false);
                    default ->
                        StartEvent.named(entry.event())
                                .map(event -> event.notice(node, entry.key(), entry.detail()))
                                .orElse(null);
                });
    }
}
