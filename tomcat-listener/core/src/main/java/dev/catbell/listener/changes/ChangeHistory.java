package dev.catbell.listener.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.common.CatbellException;
import dev.catbell.common.changes.JournalNames;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.state.StateFolder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Who changed what: the newest entries, in memory and in a file. The file is read when first needed. */
public final class ChangeHistory {
    static final String NAME = JournalNames.HISTORY;
    static final int KEPT_ENTRIES = 5000;
    private static final int LONGEST_TEXT = 500;
    private static final String DAMAGED = "damaged";

    private final StateFolder folder;
    private final LongSupplier clock;
    private final ServerLog log;
    private final Deque<JournalEntry> entries = new ArrayDeque<>();
    /** What was added while another process still had the file. */
    private final Deque<JournalEntry> sinceLoad = new ArrayDeque<>();

    private boolean loaded;
    private boolean rewrite;
    private int entriesInFile;
    private volatile long sequence;

    public ChangeHistory(StateFolder folder, LongSupplier clock, ServerLog log) {
        this.folder = folder;
        this.clock = clock;
        this.log = log;
    }

    /** An entry that has no number and no time yet. Its values are masked already. */
    record Event(
            String event,
            String id,
            String kind,
            String key,
            @Nullable String before,
            @Nullable String after,
            String author,
            String detail) {
        static Event about(String event, Change change, String detail) {
            return new Event(event, change.id(), change.kind(), change.key(), null, null, "", detail);
        }

        static Event other(String event, String key, String author, String detail) {
            return new Event(event, "", "", key, null, null, author, detail);
        }

        static Event damaged(String file, String cost) {
            return other(DAMAGED, file, "", cost);
        }
    }

    /** Notes something that is not a change, such as an action. */
    public void note(String event, String key, @Nullable String author, String detail) {
        add(List.of(Event.other(event, key, RequestAuthor.or(author), detail)));
    }

    /** Notes something that nobody asked the node for, such as a redeploy. */
    public void noteOwn(String event, String key, String detail) {
        add(List.of(Event.other(event, key, "", detail)));
    }

    /** The number of the newest entry. It never waits. */
    public long sequence() {
        return sequence;
    }

    synchronized List<JournalEntry> newest(int count) {
        load();
        return entries.stream().skip(Math.max(0, entries.size() - count)).toList();
    }

    void add(List<Event> events) {
        if (!events.isEmpty()) {
            append(events);
        }
    }

    synchronized void load() {
        if (loaded) {
            return;
        }
        loaded = true;
        log.guard("read the history", () -> {
            byte[] bytes = folder.read(NAME);
            RecordFormat.Read<JournalEntry> read = RecordFormat.decode(bytes, ChangeHistory::parse);
            read.items().forEach(this::keep);
            entriesInFile = read.items().size();
            // A process that is still appending may be in the middle of a line.
            if (read.damaged() > 0 && !folder.awaitsHandover()) {
                // The lost records may have been the last, and their numbers are not to be used again.
                sequence += read.damaged();
                rewrite = true;
                String copy = folder.nameForDamaged(NAME);
                log.guard("keep the damaged history", () -> folder.replace(copy, bytes));
                Event damage = Event.damaged(
                        NAME,
                        NAME + " is damaged. Entries that are lost: at least "
                                + Math.max(1, skippedNumbers(read.items()))
                                + ". That affects no active change. The file is kept as " + copy + ".");
                log.warn(damage.detail());
                append(List.of(damage));
            }
        });
    }

    /** Reads the file as the process that had it has left it, and adds what happened here meanwhile. */
    synchronized void takeOver() {
        List<JournalEntry> own = List.copyOf(sinceLoad);
        sinceLoad.clear();
        entries.clear();
        loaded = false;
        rewrite = false;
        load();
        List<JournalEntry> added = new ArrayList<>();
        for (JournalEntry entry : own) {
            JournalEntry renumbered = new JournalEntry(
                    entries.isEmpty() ? 1 : sequence + 1,
                    entry.time(),
                    entry.event(),
                    entry.id(),
                    entry.kind(),
                    entry.key(),
                    entry.before(),
                    entry.after(),
                    entry.author(),
                    entry.detail());
            added.add(renumbered);
            keep(renumbered);
        }
        if (!added.isEmpty()) {
            write(added);
        }
    }

    /** By id, the keys of the timed and kept changes that were applied since the last damage, and have not ended. */
    synchronized Map<String, String> openChanges() {
        load();
        Map<String, String> open = new LinkedHashMap<>();
        for (JournalEntry entry : entries) {
            if (entry.event().equals("applied") && !entry.detail().equals(BatchItem.UNTIL_RESTART)) {
                open.put(entry.id(), entry.key());
            } else if (entry.event().equals("undone") || entry.event().equals("expired")) {
                open.remove(entry.id());
            } else if (entry.event().equals(DAMAGED) && entry.key().equals(JournalFile.NAME)) {
                open.clear();
            }
        }
        return open;
    }

    /** An entry about earlier damage follows a gap on purpose. */
    private static long skippedNumbers(List<JournalEntry> read) {
        long skipped = 0;
        for (int index = 1; index < read.size(); index++) {
            if (!read.get(index).event().equals(DAMAGED)) {
                skipped += Math.max(
                        0, read.get(index).sequence() - read.get(index - 1).sequence() - 1);
            }
        }
        return skipped;
    }

    private synchronized void append(List<Event> events) {
        load();
        List<JournalEntry> added = new ArrayList<>();
        for (Event event : events) {
            JournalEntry entry = new JournalEntry(
                    sequence + 1,
                    clock.getAsLong(),
                    event.event(),
                    event.id(),
                    event.kind(),
                    shortened(event.key()),
                    event.before() == null ? null : shortened(event.before()),
                    event.after() == null ? null : shortened(event.after()),
                    shortened(event.author()),
                    shortened(event.detail()));
            added.add(entry);
            keep(entry);
        }
        if (folder.awaitsHandover()) {
            sinceLoad.addAll(added);
            while (sinceLoad.size() > KEPT_ENTRIES) {
                sinceLoad.remove();
            }
        } else {
            write(added);
        }
    }

    private void keep(JournalEntry entry) {
        entries.add(entry);
        sequence = entry.sequence();
        if (entries.size() > KEPT_ENTRIES) {
            entries.remove();
        }
    }

    private void write(List<JournalEntry> added) {
        try {
            entriesInFile += added.size();
            if (rewrite || entriesInFile > KEPT_ENTRIES * 3 / 2) {
                folder.replace(NAME, encode(entries));
                entriesInFile = entries.size();
                rewrite = false;
            } else {
                folder.append(NAME, encode(added));
            }
        } catch (CatbellException e) {
            rewrite = true;
            log.warn("The history is kept in memory only. " + e.getMessage());
        }
    }

    private static byte[] encode(Collection<JournalEntry> entries) {
        List<List<@Nullable String>> records = new ArrayList<>();
        for (JournalEntry entry : entries) {
            records.add(Arrays.asList(
                    Long.toString(entry.sequence()),
                    Long.toString(entry.time()),
                    entry.event(),
                    entry.id(),
                    entry.kind(),
                    entry.key(),
                    entry.before(),
                    entry.after(),
                    entry.author(),
                    entry.detail()));
        }
        return RecordFormat.encode(records);
    }

    private static JournalEntry parse(RecordFormat.Fields fields) {
        return new JournalEntry(
                fields.number(),
                fields.number(),
                fields.text(),
                fields.text(),
                fields.text(),
                fields.text(),
                fields.nullable(),
                fields.nullable(),
                fields.text(),
                fields.text());
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "…";
    }
}
