package dev.catbell.listener.record;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSample;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.common.record.RecordStream;
import dev.catbell.listener.host.ShownText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The exceptions and the slowest requests of the present ten minutes. They become rows for good when those are over. */
final class OpenWindow {
    private static final long MILLIS = TimeUnit.MINUTES.toMillis(10);
    private static final long BETWEEN_TRACES_MILLIS = TimeUnit.HOURS.toMillis(1);
    private static final int MOST_REQUESTS = 10;
    private static final int MOST_OF_A_ROUTE = 3;
    private static final int LONGEST_TRACE = 4000;
    private static final int LONGEST_MESSAGE = 200;

    /** By id, the groups as they stood when the window opened. Only their counts matter. */
    private Map<String, Before> before = Map.of();

    private final Map<String, Long> noticedAt = new HashMap<>();
    private final Map<String, Long> tracedAt = new HashMap<>();
    private long opened;
    private long lookedAt;

    private record Before(long first, long count, long escaped) {}

    /** Gives the rows that are open now, the most telling first. It writes them instead if the window is over, or the last. */
    List<RecordWriter.OpenRow> update(
            long now, List<ExceptionGroup> groups, List<ServedRequest> slowest, RecordWriter writer, boolean last) {
        boolean plenty = writer.hasPlenty(RecordStream.EXCEPTIONS, now);
        List<ExceptionGroup> happened = groups.stream()
                .map(group -> sinceOpened(group, now, plenty))
                .filter(group -> group.count() > 0)
                .sorted(Comparator.comparing((ExceptionGroup group) -> tracedAt.containsKey(group.id()))
                        .thenComparing(group -> group.type().isEmpty()))
                .toList();
        List<RecordWriter.OpenRow> rows = new ArrayList<>();
        slowestSinceOpened(slowest)
                .forEach(request -> rows.add(new RecordWriter.OpenRow(RecordStream.REQUESTS, request)));
        happened.forEach(group -> rows.add(new RecordWriter.OpenRow(RecordStream.EXCEPTIONS, group)));
        boolean over = last || (lookedAt != 0 && now / MILLIS != lookedAt / MILLIS);
        lookedAt = now;
        if (!over) {
            return rows;
        }
        rows.forEach(row -> writer.append(row.stream(), now, row.content()));
        happened.stream()
                .filter(group -> !group.sample().trace().isEmpty())
                .forEach(group -> tracedAt.put(group.id(), now));
        before = groups.stream()
                .collect(Collectors.toMap(
                        ExceptionGroup::id,
                        group -> new Before(group.first(), group.count(), group.escaped()),
                        (one, twin) -> one));
        tracedAt.keySet().retainAll(before.keySet());
        noticedAt.clear();
        opened = now;
        return List.of();
    }

    /** A group has its trace once an hour, or only once while room is short. */
    private ExceptionGroup sinceOpened(ExceptionGroup group, long now, boolean plenty) {
        Before earlier = before.get(group.id());
        // A group that had to make room on the node is counted anew.
        Before base = earlier == null || earlier.first() != group.first() ? new Before(group.first(), 0, 0) : earlier;
        long count = group.count() - base.count();
        long first = base.count() == 0 || count == 0
                ? group.first()
                : noticedAt.computeIfAbsent(group.id(), id -> group.last());
        Long traced = tracedAt.get(group.id());
        boolean withTrace = traced == null || (plenty && now - traced > BETWEEN_TRACES_MILLIS);
        ExceptionSample sample = group.sample();
        return new ExceptionGroup(
                group.id(),
                group.type(),
                group.place(),
                group.own(),
                group.logger(),
                group.level(),
                count,
                group.escaped() - base.escaped(),
                first,
                group.last(),
                group.novelty(),
                group.routes(),
                new ExceptionSample(
                        sample.time(),
                        sample.thread(),
                        ShownText.cut(sample.message(), LONGEST_MESSAGE),
                        ShownText.cut(sample.logged(), LONGEST_MESSAGE),
                        withTrace ? ShownText.cut(sample.trace(), LONGEST_TRACE) : ""));
    }

    private List<ServedRequest> slowestSinceOpened(List<ServedRequest> slowestFirst) {
        Map<String, Integer> byRoute = new HashMap<>();
        return slowestFirst.stream()
                .filter(request -> request.began() + request.millis() >= opened)
                .filter(request ->
                        byRoute.merge(request.route().isEmpty() ? request.target() : request.route(), 1, Integer::sum)
                                <= MOST_OF_A_ROUTE)
                .limit(MOST_REQUESTS)
                .toList();
    }
}
