package dev.catbell.gui.threads;

import dev.catbell.api.threads.BusyThread;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.api.threads.LockHolder;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One line of the Threads screen: a deadlock, a thread that blocks others or is busy, or threads with equal stacks.
 *
 * @param state the kind in a word, with its figure if it has one
 * @param remark what the kind needs to be told, such as for whom a thread waits
 * @param frames the stack, where it is known
 */
record ThreadRow(
        String node,
        Kind kind,
        String state,
        int count,
        List<String> threads,
        CodePlace place,
        String remark,
        List<String> frames) {

    /** In the order of the screen. */
    enum Kind {
        DEADLOCK("Deadlock", Tone.DANGER),
        BLOCKING("Blocking", Tone.WARNING),
        BUSY("Busy", Tone.ACCENT),
        WORKING("Working", Tone.PLAIN),
        IDLE("Idle", Tone.MUTED);

        private final String title;
        private final Tone tone;

        Kind(String title, Tone tone) {
            this.title = title;
            this.tone = tone;
        }

        String title() {
            return title;
        }

        Tone tone() {
            return tone;
        }
    }

    static List<ThreadRow> of(Map<String, ThreadSummary> byNode) {
        List<ThreadRow> rows = new ArrayList<>();
        byNode.forEach((node, summary) -> addRows(node, summary, rows));
        rows.sort(Comparator.comparing(ThreadRow::kind).thenComparing(row -> -row.count()));
        return rows;
    }

    List<Object> id() {
        return List.of(node, kind, threads.get(0), remark);
    }

    RowDetails details() {
        List<Fact> facts = new ArrayList<>();
        if (!remark.isEmpty()) {
            facts.add(Fact.text(kind.title(), remark).in(kind.tone()));
        }
        facts.add(Fact.text(count == 1 ? "Thread" : "Threads", ThreadSummaryText.some(threads, count) + " on " + node));
        if (!frames.isEmpty()) {
            facts.add(Fact.code("Stack", String.join("\n", frames)));
        }
        return new RowDetails(Formats.sentenceCase(place.describe()), facts);
    }

    private static void addRows(String node, ThreadSummary summary, List<ThreadRow> rows) {
        Set<String> deadlocked = new HashSet<>();
        summary.deadlocks().stream()
                .flatMap(deadlock -> deadlock.cycle().stream())
                .forEach(wait -> {
                    deadlocked.add(wait.thread());
                    String remark = "Waits for " + wait.owner() + ", which holds " + wait.lock();
                    rows.add(ofOne(
                            node, Kind.DEADLOCK, Kind.DEADLOCK.title(), wait.thread(), wait.place(), remark, summary));
                });
        for (LockHolder holder : summary.blockers()) {
            if (!deadlocked.containsAll(holder.waiters())) {
                String remark = "Keeps " + holder.waiting() + " waiting" + ThreadSummaryText.whereWaiting(holder)
                        + ", for " + holder.lock();
                rows.add(ofOne(
                        node,
                        Kind.BLOCKING,
                        "Blocks " + holder.waiting(),
                        holder.thread(),
                        holder.place(),
                        remark,
                        summary));
            }
        }
        for (BusyThread busy : ThreadSummaryText.notablyBusy(summary)) {
            rows.add(ofOne(
                    node,
                    Kind.BUSY,
                    "Busy, " + busy.percent() + "%",
                    busy.thread(),
                    busy.place(),
                    busy.percent() + "% of a core",
                    summary));
        }
        for (FoldedStack stack : summary.stacks()) {
            Kind kind = stack.idle() ? Kind.IDLE : Kind.WORKING;
            rows.add(new ThreadRow(
                    node, kind, kind.title(), stack.count(), stack.threads(), stack.place(), "", stack.frames()));
        }
    }

    private static ThreadRow ofOne(
            String node,
            Kind kind,
            String state,
            String thread,
            CodePlace place,
            String remark,
            ThreadSummary summary) {
        List<String> frames = summary.stacks().stream()
                .filter(stack -> stack.place().equals(place) && stack.threads().contains(thread))
                .findFirst()
                .map(FoldedStack::frames)
                .orElse(List.of());
        return new ThreadRow(node, kind, state, 1, List.of(thread), place, remark, frames);
    }
}
