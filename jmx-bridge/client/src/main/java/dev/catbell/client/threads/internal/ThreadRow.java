package dev.catbell.client.threads.internal;

import dev.catbell.api.threads.BusyThread;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.api.threads.LockHolder;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.common.threads.ConnectionHolders;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

    private static final String HOLDS = "Holds";

    /** The gravest first. */
    public enum Kind {
        DEADLOCK("Deadlock"),
        BLOCKING("Blocking"),
        HOLDING("Connection"),
        BUSY("Busy"),
        RUNNING("Running"),
        WAITING("Waiting"),
        SLEEPING("Sleeping"),
        IDLE("Idle");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** The rows of all nodes: by kind, then those in the application's code, and then the largest first. */
    public static List<ThreadRow> of(Map<String, NodeThreads> byNode) {
        List<ThreadRow> rows = new ArrayList<>();
        byNode.forEach((node, threads) -> addRows(node, threads, rows));

        rows.sort(Comparator.comparing(ThreadRow::kind)
                .thenComparingInt(row -> row.state().equals(HOLDS) ? 0 : 1)
                .thenComparing(row -> !row.place().own())
                .thenComparing(row -> -row.count()));
        return rows;
    }

    /** Such as "2 running, 14 waiting, 1 sleeping and 40 idle". */
    public static String tally(Collection<NodeThreads> nodes) {
        Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
        nodes.stream()
                .flatMap(node -> node.summary().stacks().stream())
                .filter(stack -> !stack.idle())
                .forEach(stack -> counts.merge(kindOf(stack), stack.count(), Integer::sum));
        int idle = nodes.stream().mapToInt(node -> node.summary().idle()).sum();
        String working = counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().title().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        return (working.isEmpty() ? "" : working + " and ") + idle + " idle";
    }

    /** Whether its threads hold a database connection, may hold one, or wait for one. */
    public boolean concernsAPool() {
        return kind == Kind.HOLDING || place.activity().equals(ConnectionHolders.WAITS_FOR_POOL);
    }

    /** What stays the same when the nodes are asked again. */
    public List<Object> id() {
        return List.of(node, kind, threads.get(0), remark);
    }

    private static void addRows(String node, NodeThreads threads, List<ThreadRow> rows) {
        ThreadSummary summary = threads.summary();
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
        Map<List<String>, ConnectionHolders.Sign> signs = new HashMap<>();
        threads.holders().holders().forEach(holder -> signs.put(holder.threads().names(), holder.sign()));
        summary.stacks().forEach(stack -> rows.add(ofStack(node, stack, signs.get(stack.threads()))));
    }

    private static ThreadRow ofStack(String node, FoldedStack stack, ConnectionHolders.@Nullable Sign sign) {
        if (sign == null || stack.idle()) {
            Kind kind = kindOf(stack);
            return new ThreadRow(
                    node, kind, kind.title(), stack.count(), stack.threads(), stack.place(), "", stack.frames());
        }
        String state = sign.isGuess() ? "May hold" : HOLDS;
        return new ThreadRow(
                node,
                Kind.HOLDING,
                state,
                stack.count(),
                stack.threads(),
                stack.place(),
                state + " a database connection (" + sign.describe() + ")",
                stack.frames());
    }

    private static Kind kindOf(FoldedStack stack) {
        String activity = stack.place().activity();
        if (stack.idle()) {
            return Kind.IDLE;
        }
        return activity.startsWith("waiting")
                ? Kind.WAITING
                : activity.equals("sleeping") ? Kind.SLEEPING : Kind.RUNNING;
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
