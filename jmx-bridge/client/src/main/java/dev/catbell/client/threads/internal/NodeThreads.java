package dev.catbell.client.threads.internal;

import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.threads.ThreadSummaries;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.common.threads.ConnectionHolders;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A node's threads, with its database pools, from which it follows who holds their connections.
 *
 * @param pools empty where the node does not tell
 */
public record NodeThreads(ThreadSummary summary, List<PoolUse> pools) {
    /** Asks a node; for {@link Fleet#read}. */
    public static Observed<NodeThreads> observe(Node node) {
        HealthMXBean health = node.bean(HealthMXBean.class);
        List<PoolUse> pools = Node.ifSupported(() -> Optional.ofNullable(health.getReading()))
                .flatMap(reading -> reading.map(HealthReading::databasePools))
                .orElse(List.of());
        Observed<ThreadSummary> summary = ThreadSummaries.observe(node);
        return new Observed<>(new NodeThreads(summary.value(), pools), summary.caveats());
    }

    /** The pools that a name stands for. A finding's subject has the webapp in front of it. */
    public List<PoolUse> named(String name) {
        return pools.stream()
                .filter(pool -> name.equals(pool.name()) || name.equals(pool.scope() + " " + pool.name()))
                .toList();
    }

    /** Who holds connections; nobody is named unless a pool is full or a thread waits for one. */
    public ConnectionHolders holders() {
        List<ConnectionHolders.Threads> working = summary.stacks().stream()
                .filter(stack -> !stack.idle())
                .map(stack -> new ConnectionHolders.Threads(
                        stack.count(),
                        stack.threads(),
                        stack.place().activity(),
                        stack.place().frame(),
                        stack.place().own(),
                        stack.place().describe(),
                        stack.frames()))
                .toList();
        return ConnectionHolders.among(isShort() ? working : List.of(), inUse());
    }

    /** Which pools are full, and what cannot be told of their holders; empty while connections are not short. */
    public List<String> remarks() {
        if (!isShort()) {
            return List.of();
        }
        int poolsInUse = (int) pools.stream().filter(pool -> pool.busy() > 0).count();
        Stream<String> state = inUse() == 0
                ? Stream.of("Threads wait for a pool's connections, and no pool that Catbell reads is full.")
                : pools.stream().filter(PoolUse::full).map(NodeThreads::describe);
        return Stream.concat(state, holders().doubts(inUse(), poolsInUse).stream())
                .toList();
    }

    /** Such as "Pool shop has 2 of 2 connections in use." */
    public static String describe(PoolUse pool) {
        return "Pool " + pool.name() + " has " + pool.busy() + (pool.limit() > 0 ? " of " + pool.limit() : "")
                + " connections in use.";
    }

    /** The summary as text, with the holders under its first line. */
    public String text() {
        List<String> lines =
                new ArrayList<>(ThreadSummaryText.text(summary).lines().toList());
        if (isShort()) {
            List<String> section = new ArrayList<>(List.of("", "Who holds database connections"));
            holders().holders().forEach(holder -> section.add("  " + holder.describe()));
            section.add("  " + String.join(" ", remarks()));
            lines.addAll(1, section);
        }
        return String.join("\n", lines);
    }

    private boolean isShort() {
        return inUse() > 0
                || summary.stacks().stream()
                        .anyMatch(stack -> stack.place().activity().equals(ConnectionHolders.WAITS_FOR_POOL));
    }

    private int inUse() {
        return pools.stream().filter(PoolUse::full).mapToInt(PoolUse::busy).sum();
    }
}
