package dev.catbell.client.internal.memory;

import dev.catbell.api.memory.ClassCount;
import dev.catbell.api.memory.ClassHistogram;
import dev.catbell.api.memory.MemoryState;
import dev.catbell.client.health.HealthText;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.common.text.Durations;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words for a node's memory, the same in every face. */
public final class MemoryText {
    private static final double KILOBYTE = 1024;
    private static final int MOST_CLASSES = 10;
    private static final int MOST_HOLDINGS = 4;

    private MemoryText() {}

    /** Such as "640 KB", "3.2 MB" or "2,048 MB". */
    public static String size(long bytes) {
        double megabytes = bytes / KILOBYTE / KILOBYTE;
        if (bytes < 0) {
            return "unknown";
        }
        return megabytes < 1
                ? (long) Math.ceil(bytes / KILOBYTE) + " KB"
                : String.format(Locale.ROOT, megabytes < 10 ? "%.1f MB" : "%,.0f MB", megabytes);
    }

    /** Such as "212 of 512 MB", or the size alone where there is no limit. */
    public static String of(long used, long limit) {
        return used < 0 || limit < 0 ? size(used) : size(used).replace(" MB", "") + " of " + size(limit);
    }

    /** The container's use and limit. */
    public static String container(MemoryState state) {
        return state.containerLimit() < 0 ? "no limit seen" : of(state.containerUsed(), state.containerLimit());
    }

    /** The live heap of the last histogram, or else what the last collection left. */
    public static long heap(NodeMemory memory) {
        return memory.histograms().isEmpty()
                ? memory.state().heapAfterCollection()
                : memory.histograms().get(memory.histograms().size() - 1).bytes();
    }

    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** What the histograms cost, and found if that is no finding; empty without them. */
    public static String histograms(NodeMemory memory) {
        List<ClassHistogram> taken = memory.histograms();
        if (taken.isEmpty()) {
            return "";
        }
        return taken.size() + " histograms in "
                + Durations.formatMillis(
                        taken.get(taken.size() - 1).time() - taken.get(0).time()) + " paused it for "
                + taken.stream()
                        .map(one -> Durations.formatMillis(one.pauseMillis()))
                        .collect(Collectors.joining(", ")) + "."
                + (memory.growing().isEmpty()
                        ? " No class grew steadily in that time; a slow leak needs a longer one."
                        : "");
    }

    /** The table of the nodes, their findings, and what grows on each. */
    public static void show(Map<String, NodeMemory> byNode, Page page) {
        TextTable table = new TextTable(
                "NODE", "HEAP AFTER GC", "TREND", "METASPACE", "DIRECT", "THREADS", "PROCESS", "CONTAINER");
        byNode.forEach((node, memory) -> {
            MemoryState state = memory.state();
            table.add(
                    node,
                    of(heap(memory), state.heapMax()),
                    memory.trend().briefly(),
                    of(state.metaspace(), state.metaspaceMax()),
                    size(state.direct()),
                    Integer.toString(state.threads()),
                    size(state.resident()),
                    container(state));
        });
        table.print(page, "");
        byNode.forEach((node, memory) -> {
            memory.findings().forEach(finding -> page.say("\n" + node + ": " + HealthText.sentence(finding)));
            if (!memory.histograms().isEmpty()) {
                page.say("\n" + node + ": " + histograms(memory));
            }
            if (!memory.growing().isEmpty()) {
                TextTable classes = new TextTable("MORE OBJECTS", "MORE BYTES", "OBJECTS NOW", "WHOSE", "CLASS");
                shortList(memory.growing())
                        .forEach(one -> classes.add(
                                "+" + count(one.instances()),
                                "+" + size(one.bytes()),
                                count(one.now().instances()),
                                whose(one.now()),
                                one.now().name()));
                classes.print(page, "");
            }
        });
    }

    /** Such as "application". */
    public static String whose(ClassCount count) {
        return count.origin() == ClassCount.Origin.JDK
                ? "JDK"
                : count.origin().name().toLowerCase(Locale.ROOT);
    }

    /** One object for each node. */
    public static Stream<JsonObject> rows(Map<String, NodeMemory> byNode) {
        return JsonObject.byNode(byNode, (json, memory) -> {
            MemoryState state = memory.state();
            return json.andIfKnown("heapAfterCollection", heap(memory))
                    .and("heapMax", state.heapMax())
                    .and("trend", memory.trend().briefly())
                    .andIfKnown("millisLeft", memory.trend().millisLeft())
                    .and("metaspace", state.metaspace())
                    .andIfKnown("metaspaceMax", state.metaspaceMax())
                    .andIfKnown("direct", state.direct())
                    .and("threads", state.threads())
                    .andIfKnown("resident", state.resident())
                    .andIfKnown("containerUsed", state.containerUsed())
                    .andIfKnown("containerLimit", state.containerLimit())
                    .andEach(
                            "findings",
                            memory.findings(),
                            finding -> JsonObject.of("alarm", finding.alarm())
                                    .and("title", finding.title())
                                    .and("evidence", finding.evidence()))
                    .andEach("pauseMillis", memory.histograms(), ClassHistogram::pauseMillis)
                    .andEach(
                            "growing",
                            memory.growing(),
                            one -> JsonObject.of("class", one.now().name())
                                    .and("origin", one.now().origin())
                                    .and("moreObjects", one.instances())
                                    .and("moreBytes", one.bytes())
                                    .and("objects", one.now().instances()));
        });
    }

    /** A clause for each of the sessions, caches and pools that grew most. */
    static List<String> grownHoldings(List<ClassHistogram> histograms) {
        if (histograms.isEmpty()) {
            return List.of();
        }
        Map<String, Long> before = new HashMap<>();
        histograms.get(0).holdings().forEach(holding -> before.put(holding.name(), holding.size()));
        return histograms.get(histograms.size() - 1).holdings().stream()
                .filter(holding -> holding.size() > before.getOrDefault(holding.name(), 0L) * 1.01 + 4)
                .sorted(Comparator.comparingLong(holding -> before.getOrDefault(holding.name(), 0L) - holding.size()))
                .limit(MOST_HOLDINGS)
                .map(holding -> holding.name() + " went from " + count(before.getOrDefault(holding.name(), 0L)) + " to "
                        + count(holding.size()) + (holding.limit() < 0 ? "" : ", of at most " + count(holding.limit())))
                .toList();
    }

    /** Some of each origin, so that the JDK's arrays, which have the bytes, are not pushed out. */
    private static Stream<ClassGrowth> shortList(List<ClassGrowth> growing) {
        return Stream.of(ClassCount.Origin.values())
                .flatMap(origin -> growing.stream()
                        .filter(one -> one.now().origin() == origin)
                        .limit(origin == ClassCount.Origin.APPLICATION ? MOST_CLASSES : MOST_HOLDINGS));
    }
}
