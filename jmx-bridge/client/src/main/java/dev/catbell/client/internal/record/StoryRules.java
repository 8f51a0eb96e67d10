package dev.catbell.client.internal.record;

import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.mbeans.MBeansMXBean;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.api.record.RecordedFigures;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.common.text.Durations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** Turns what a node has recorded into its story. It holds no state. */
final class StoryRules {
    private static final long SHORTLY_BEFORE_MILLIS = TimeUnit.MINUTES.toMillis(30);
    private static final long LEAST_GAP_MILLIS = TimeUnit.SECONDS.toMillis(25);
    private static final long REPEATED_WITHIN_MILLIS = TimeUnit.MINUTES.toMillis(6);
    private static final int MEGABYTE = 1 << 20;

    /** A rise of less than this part of the heap is no climb. */
    private static final int CLIMB_DIVISOR = 5;

    private static final Set<String> BEGINNINGS = Set.of(RecordedEvent.STARTED, RecordedEvent.ATTACHED);
    private static final Set<String> TROUBLES = Set.of(RecordedEvent.FINDING, RecordedEvent.DIED, RecordedEvent.FAILED);

    /** This finding stays for a while after the error, so its end means nothing. */
    private static final String OUT_OF_MEMORY = "memory OutOfMemoryError";

    private StoryRules() {}

    static List<StoryLine> tell(
            List<RecordedEvent> recorded, List<RecordedFigures> figures, List<JournalEntry> history, long from) {
        List<RecordedEvent> events = recorded.stream()
                .map(event -> atLastSign(event, recorded, history))
                .toList();
        List<StoryLine> lines = new ArrayList<>();
        for (RecordedEvent event : events) {
            boolean over = event.kind().equals(RecordedEvent.OVER);
            // A failed start has its own line.
            if (!(over && event.subject().equals(OUT_OF_MEMORY))
                    && !(event.subject().startsWith("failed-start") && followsFailedStart(event, events))) {
                lines.add(new StoryLine(
                        event.time(),
                        "",
                        event.kind(),
                        TROUBLES.contains(event.kind()),
                        over ? "Over: " + event.title() : event.title(),
                        event.detail()));
            }
        }
        List<Long> troubles =
                lines.stream().filter(StoryLine::trouble).map(StoryLine::time).toList();
        lines.addAll(withoutRepeats(history.stream()
                .filter(entry -> entry.time() >= from)
                .flatMap(entry -> change(entry, troubles).stream())
                .toList()));
        lines.addAll(gaps(events, figures));
        long toldFor = -1;
        for (RecordedEvent event : events) {
            long runBegan = runBegan(events, event.time());
            if (runBegan != toldFor
                    && (event.kind().equals(RecordedEvent.DIED)
                            || (event.kind().equals(RecordedEvent.FINDING)
                                    && event.subject().startsWith("memory")))) {
                Optional<StoryLine> climb = climb(figures.stream()
                        .filter(one ->
                                one.time() > runBegan && one.time() <= event.time() && one.heapAfterCollection() > 0)
                        .toList());
                climb.ifPresent(lines::add);
                toldFor = climb.isPresent() ? runBegan : toldFor;
            }
        }
        // What has the same time as a death came before it.
        lines.sort(Comparator.comparingLong(StoryLine::time)
                .thenComparing(line -> line.kind().equals(RecordedEvent.DIED)));
        return lines;
    }

    /** A death is dated by the last sign of life, and whatever the run noted in the seconds after that is a later sign. */
    private static RecordedEvent atLastSign(
            RecordedEvent event, List<RecordedEvent> events, List<JournalEntry> history) {
        if (!event.kind().equals(RecordedEvent.DIED)) {
            return event;
        }
        long nextRun = events.stream()
                .filter(other -> BEGINNINGS.contains(other.kind()) && other.time() > event.time())
                .mapToLong(RecordedEvent::time)
                .min()
                .orElse(Long.MAX_VALUE);
        long last = LongStream.concat(
                        events.stream().mapToLong(RecordedEvent::time),
                        history.stream().mapToLong(JournalEntry::time))
                .filter(time -> time < nextRun && time - event.time() < LEAST_GAP_MILLIS)
                .reduce(event.time(), Math::max);
        return new RecordedEvent(last, event.kind(), event.subject(), event.alarm(), event.title(), event.detail());
    }

    /** Of the same thing done several times within minutes, the last stands for all. */
    private static List<StoryLine> withoutRepeats(List<StoryLine> changes) {
        List<StoryLine> lines = new ArrayList<>();
        int times = 1;
        for (int index = 0; index < changes.size(); index++) {
            StoryLine line = changes.get(index);
            StoryLine next = index + 1 < changes.size() ? changes.get(index + 1) : null;
            if (next != null
                    && next.title().equals(line.title())
                    && next.time() - line.time() < REPEATED_WITHIN_MILLIS) {
                times++;
            } else {
                lines.add(
                        times == 1
                                ? line
                                : new StoryLine(
                                        line.time(),
                                        line.node(),
                                        line.kind(),
                                        line.trouble(),
                                        line.title() + ", " + times + " times",
                                        line.detail()));
                times = 1;
            }
        }
        return lines;
    }

    private static boolean followsFailedStart(RecordedEvent finding, List<RecordedEvent> events) {
        return events.stream()
                .anyMatch(event -> event.kind().equals(RecordedEvent.FAILED)
                        && event.time() <= finding.time()
                        && finding.time() - event.time() < LEAST_GAP_MILLIS);
    }

    static long runBegan(List<RecordedEvent> events, long time) {
        return events.stream()
                .filter(event -> BEGINNINGS.contains(event.kind()) && event.time() <= time)
                .mapToLong(RecordedEvent::time)
                .max()
                .orElse(0);
    }

    /** Deployments are always told, and anything else only shortly before a trouble. */
    private static Optional<StoryLine> change(JournalEntry entry, List<Long> troubles) {
        String by = entry.author().isEmpty() ? "" : " by " + entry.author();
        String kind = entry.kind().equals(ChangeKinds.SQL) ? "" : entry.kind().replace("request-", "") + " ";
        String changed = kind + ChangeText.subject(entry.kind(), entry.key());
        String title =
                switch (entry.event()) {
                    case "deployed" -> entry.key() + " was deployed";
                    case "deploy-failed" -> "The deployment of " + entry.key() + " failed";
                    case "reload" -> entry.key() + " was reloaded" + by;
                    case "applied" ->
                        "A change was made" + by + ": "
                                + (ChangeText.hasCondition(entry.kind())
                                        ? kind + ChangeText.describe(entry.kind(), entry.key(), entry.after())
                                        : changed + " to " + ChangeText.shown(entry.after()));
                    case "undone", "expired" ->
                        "A change " + (entry.event().equals("undone") ? "was undone" + by : "expired") + ": " + changed;
                    case "action" -> "The action " + entry.key() + " was run" + by;
                    case "cache-cleared" -> "The cache " + entry.key() + " was cleared" + by;
                    case MBeansMXBean.SET_EVENT, MBeansMXBean.CALL_EVENT ->
                        "The MBean " + entry.key() + " was written to" + by;
                    case "histogram", "heap-dump" -> "A " + entry.event().replace('-', ' ') + " was taken" + by;
                    default -> "";
                };
        Optional<Long> trouble = troubles.stream()
                .filter(time -> time >= entry.time() && time - entry.time() <= SHORTLY_BEFORE_MILLIS)
                .findFirst();
        if (title.isEmpty() || (trouble.isEmpty() && !entry.event().startsWith("deploy"))) {
            return Optional.empty();
        }
        boolean failed = entry.event().equals("deploy-failed");
        return Optional.of(new StoryLine(
                entry.time(),
                "",
                StoryLine.CHANGE,
                failed,
                title,
                failed
                        ? entry.detail()
                        : trouble.map(time -> "That was "
                                        + (time - entry.time() < 1000
                                                ? "just"
                                                : Durations.formatMillis(time - entry.time()))
                                        + " before a trouble.")
                                .orElse("")));
    }

    /** Times without figures that neither an end nor the node itself explains. */
    private static List<StoryLine> gaps(List<RecordedEvent> events, List<RecordedFigures> figures) {
        List<StoryLine> gaps = new ArrayList<>();
        for (int index = 1; index < figures.size(); index++) {
            long began = figures.get(index - 1).time();
            long ended = figures.get(index).time() - figures.get(index).millis();
            if (ended - began > LEAST_GAP_MILLIS
                    && events.stream()
                            .noneMatch(event -> (BEGINNINGS.contains(event.kind())
                                            || event.kind().equals(RecordedEvent.GAP))
                                    && event.time() >= began
                                    && event.time() <= ended + LEAST_GAP_MILLIS)) {
                gaps.add(new StoryLine(
                        began,
                        "",
                        RecordedEvent.GAP,
                        false,
                        "Nothing was recorded for " + Durations.formatMillis(ended - began),
                        "The process may have been frozen or out of memory, the machine asleep, or the disk slow."));
            }
        }
        return gaps;
    }

    /** Where the heap last was near its lowest, if it has risen much since. */
    private static Optional<StoryLine> climb(List<RecordedFigures> run) {
        if (run.size() < 2) {
            return Optional.empty();
        }
        RecordedFigures last = run.get(run.size() - 1);
        // The lowest tenth would be the start, before the application had loaded anything.
        long low = run.stream()
                .mapToLong(RecordedFigures::heapAfterCollection)
                .sorted()
                .skip(run.size() / 10)
                .findFirst()
                .orElseThrow();
        long rise = last.heapAfterCollection() - low;
        if (rise < last.heapMax() / CLIMB_DIVISOR) {
            return Optional.empty();
        }
        RecordedFigures foot = run.stream()
                .filter(one -> one.heapAfterCollection() <= low + rise / 20)
                .reduce((first, later) -> later)
                .orElseThrow();
        return Optional.of(new StoryLine(
                foot.time(),
                "",
                StoryLine.CLIMB,
                false,
                "The heap after collection began to climb",
                "It went from " + foot.heapAfterCollection() / MEGABYTE + " to " + last.heapAfterCollection() / MEGABYTE
                        + " of " + last.heapMax() / MEGABYTE + " MB in "
                        + Durations.formatMillis(last.time() - foot.time()) + "."));
    }
}
