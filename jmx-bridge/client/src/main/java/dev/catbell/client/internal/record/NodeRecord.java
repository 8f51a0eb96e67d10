package dev.catbell.client.internal.record;

import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.record.RecordMXBean;
import dev.catbell.api.record.RecordStatus;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.api.record.RecordedFigures;
import dev.catbell.api.record.RecordedThreads;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.common.CatbellException;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.record.RowCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One node's record, for some time back from now. Each question reads anew. It is for one thread. */
public final class NodeRecord {
    /** How far a record is sure to reach. */
    public static final Duration WEEK = Duration.ofDays(7);

    /** Beyond this, the figures of every five minutes are enough. */
    private static final Duration FINE_FOR = Duration.ofHours(24);

    private static final long COARSE_MILLIS = TimeUnit.MINUTES.toMillis(5);

    private final RecordSource source;
    private final RecordStatus status;
    private final Duration span;
    private final Map<RecordStream, Integer> damaged = new EnumMap<>(RecordStream.class);

    NodeRecord(RecordSource source, Duration span) {
        this.source = source;
        this.span = span;
        status = source.status();
    }

    /**
     * A running node's record.
     *
     * @throws CatbellException if it keeps none
     */
    public static NodeRecord of(Node node, Duration span) {
        RecordStatus status = NewerFeatures.require("Records of the past", node.bean(RecordMXBean.class)::getStatus);
        NewerFeatures.requireRecording("Records of the past", status::recording);
        return new NodeRecord(new RunningRecord(node, status), span);
    }

    /** A running node's record, if it keeps one. */
    public static Optional<NodeRecord> ifKept(Node node, Duration span) {
        return Node.ifSupported(node.bean(RecordMXBean.class)::getStatus)
                .filter(RecordStatus::recording)
                .map(status -> new NodeRecord(new RunningRecord(node, status), span));
    }

    public RecordStatus status() {
        return status;
    }

    /** Where the span begins, by the node's clock. */
    public long from() {
        return status.now() - span.toMillis();
    }

    /** Starts, ends, findings and gaps, oldest first. */
    public List<RecordedEvent> events() {
        return Stream.of(
                        read(RecordStream.RUNS, RecordedEvent.class, from()),
                        read(RecordStream.EVENTS, RecordedEvent.class, from()),
                        source.unnotedDeath().stream().toList())
                .flatMap(List::stream)
                .filter(event -> event.time() >= from())
                .distinct()
                .sorted(Comparator.comparingLong(RecordedEvent::time))
                .toList();
    }

    /** When the latest run was started or attached to; 0 if that was before the span. */
    public long lastRunBegan() {
        return StoryRules.runBegan(events(), Long.MAX_VALUE);
    }

    /** Oldest first, and as fine as they are kept and worth reading. */
    public List<RecordedFigures> figures() {
        List<RecordedFigures> fine = read(
                RecordStream.FIGURES,
                RecordedFigures.class,
                span.compareTo(FINE_FOR) <= 0 ? from() : status.now() - 2 * COARSE_MILLIS);
        long fineFrom = fine.isEmpty()
                ? Long.MAX_VALUE
                : fine.get(0).time() - fine.get(0).millis();
        List<RecordedFigures> figures = new ArrayList<>();
        if (fineFrom > from() + COARSE_MILLIS) {
            read(RecordStream.TREND, RecordedFigures.class, from()).stream()
                    .filter(coarse -> coarse.time() - coarse.millis() < fineFrom)
                    .forEach(figures::add);
        }
        long coarseUntil =
                figures.isEmpty() ? 0 : figures.get(figures.size() - 1).time();
        fine.stream().filter(one -> one.time() > coarseUntil).forEach(figures::add);
        return figures;
    }

    /** The groups of exceptions, one for each ten minutes in which it happened. */
    public List<ExceptionGroup> exceptions() {
        // After a kill, a group may be there both as it was open and as it was closed.
        Map<String, ExceptionGroup> windows = new LinkedHashMap<>();
        for (ExceptionGroup group : read(RecordStream.EXCEPTIONS, ExceptionGroup.class, from())) {
            if (group.last() >= from()) {
                windows.merge(
                        group.id() + " " + group.first(),
                        group,
                        (one, twin) -> one.count() >= twin.count() ? one : twin);
            }
        }
        return List.copyOf(windows.values());
    }

    /** The slowest requests of each ten minutes. */
    public List<ServedRequest> requests() {
        return read(RecordStream.REQUESTS, ServedRequest.class, from()).stream()
                .filter(request -> request.began() + request.millis() >= from())
                .distinct()
                .toList();
    }

    /** The threads at the beginnings of findings. */
    public List<RecordedThreads> threads() {
        return read(RecordStream.THREADS, RecordedThreads.class, from());
    }

    /** The whole history, whatever the span is. */
    public List<JournalEntry> history() {
        return source.history();
    }

    /** An answer that was made of this record, with what the record lacks. */
    public <T> Observed<T> observed(T value) {
        List<String> caveats = new ArrayList<>();
        if (!status.problem().isEmpty()) {
            caveats.add("Its record is not complete. " + status.problem());
        }
        int lost = damaged.values().stream().mapToInt(Integer::intValue).sum();
        if (lost > 0) {
            caveats.add(
                    "Its record is damaged in " + lost + (lost == 1 ? " place" : " places") + ". The rest is whole.");
        }
        return new Observed<>(value, caveats);
    }

    private <T extends Record> List<T> read(RecordStream stream, Class<T> type, long from) {
        RecordFormat.Read<T> read = source.rows(stream, from, new RowCodec<>(type)::read);
        damaged.put(stream, read.damaged());
        return read.items();
    }
}
