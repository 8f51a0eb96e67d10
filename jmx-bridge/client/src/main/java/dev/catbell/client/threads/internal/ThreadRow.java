package dev.catbell.client.threads.internal;

import dev.catbell.api.threads.BusyThread;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.api.threads.LockHolder;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.threads.ThreadSummaryText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One row of a summary of threads: a deadlock, a thread that blocks others or is busy, or threads with equal stacks.
 *
 * @param state the kind in a word, with its figure if it has one
 * @param remark what the kind needs to be told, such as for whom a thread waits
 * @param frames the stack, where it is known
 */
public record ThreadRow(
        String node,
        Kind kind,
        String state,
        int count,
        List<String> threads,
        CodePlace place,
        String remark,
        List<String> frames) {

    /** The gravest first. */
    public enum Kind {
        DEADLOCK("Deadlock"),
        BLOCKING("Blocking"),
        BUSY("Busy"),
        WORKING("Working"),
        IDLE("Idle");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** The rows of all nodes, by kind, and then the largest first. */
    public static List<ThreadRow> of(Map<String, ThreadSummary> byNode) {
        List<ThreadRow> rows = new ArrayList<>();
        byNode.forEach((node, summary) -> addRows(node, summary, rows));
        rows.sort(Comparator.comparing(ThreadRow::kind).thenComparing(row -> -row.count()));
        return rows;
    }

    /** What stays the same when the nodes are asked again. */
    public List<Object> id() {
        return List.of(node, kind, threads.get(0), remark);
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
