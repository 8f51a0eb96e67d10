package dev.catbell.gui.logging;

import dev.catbell.api.logging.TailMXBean;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.logging.LogTail;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.work.BackgroundTasks;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** The newest lines of the selected nodes. While it is paused, the rows stand still and lines go on being collected. */
final class TailModel {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneId.systemDefault());
    private static final Duration EARLIER = Duration.ofHours(1);
    private static final int MOST_EVENTS = 10_000;
    private static final int MOST_CHARACTERS = 10_000_000;

    final BooleanProperty paused = new SimpleBooleanProperty();
    final StringProperty status = new SimpleStringProperty("");
    final ObjectProperty<List<String>> troubles = new SimpleObjectProperty<>(List.of());

    /** Why the lines from before the tail began may be incomplete. */
    final ObjectProperty<List<String>> caveats = new SimpleObjectProperty<>(List.of());

    private final BackgroundTasks background;
    private final Consumer<List<TailRow>> onRows;
    private final Deque<TailRow> events = new ArrayDeque<>();
    private final Map<String, TailRow> lastByNode = new HashMap<>();
    private final Set<Long> unfolded = new HashSet<>();
    private final AtomicLong numbers = new AtomicLong();
    private List<TailRow> shown = List.of();
    private @Nullable Followed following;
    private long characters;
    private long dropped;
    private long unseen;
    private Instant lastPoll = Instant.EPOCH;
    private String since = "";

    private record Followed(NodeScope scope, LogTail tail, AtomicBoolean busy) {}

    private record Polled(List<TailRow> rows, long dropped, List<String> troubles, List<String> caveats) {}

    TailModel(BackgroundTasks background, Consumer<List<TailRow>> onRows) {
        this.background = background;
        this.onRows = onRows;
        paused.subscribe((before, now) -> publish());
    }

    /** Fetches what is new. Another scope starts afresh. */
    void poll(NodeScope scope) {
        Instant now = Instant.now();
        boolean otherScope = following == null || !following.scope().equals(scope);
        // Nodes stop collecting while nobody reads. That gap is no loss of lines, so the tail begins anew.
        if (following == null || otherScope || now.isAfter(lastPoll.plusSeconds(TailMXBean.LEASE_SECONDS))) {
            Duration gap = Duration.between(lastPoll, now);
            Duration earlier = otherScope || gap.compareTo(EARLIER) > 0 ? EARLIER : gap;
            following = new Followed(
                    scope, new LogTail(scope.session().fleet(), scope.target(), earlier), new AtomicBoolean());
            since = TIME.format(now);
            if (otherScope) {
                clear();
            }
            publish();
        }
        lastPoll = now;
        Followed asked = following;
        if (!asked.busy().getAndSet(true)) {
            background.call(
                    () -> read(asked.tail()),
                    polled -> take(asked, polled),
                    problem -> take(asked, new Polled(List.of(), 0, List.of(problem), List.of())));
        }
    }

    void toggleFold(TailRow row) {
        if (!unfolded.remove(row.number())) {
            unfolded.add(row.number());
        }
        showRows();
    }

    void clear() {
        events.clear();
        lastByNode.clear();
        unfolded.clear();
        characters = 0;
        dropped = 0;
        paused.set(false);
        publish();
    }

    private Polled read(LogTail tail) {
        LogTail.Batch batch = tail.poll();
        return new Polled(
                batch.lines().stream()
                        .map(line -> TailRow.of(numbers.incrementAndGet(), line))
                        .toList(),
                batch.dropped(),
                Troubles.byReason(batch.nodes()),
                tail.warnings());
    }

    private void take(Followed asked, Polled polled) {
        asked.busy().set(false);
        if (!asked.equals(following)) {
            return;
        }
        troubles.set(polled.troubles());
        caveats.set(polled.caveats());
        polled.rows().forEach(this::add);
        while (events.size() > MOST_EVENTS || characters > MOST_CHARACTERS) {
            characters -= events.remove().searchText().length();
        }
        dropped += polled.dropped();
        unseen += polled.rows().size();
        if (!polled.rows().isEmpty() || polled.dropped() > 0) {
            publish();
        }
    }

    private void add(TailRow row) {
        TailRow last = lastByNode.get(row.event().node());
        TailRow added = row;
        if (last != null && row.repeats(last) && events.removeLastOccurrence(last)) {
            characters -= last.searchText().length();
            added = row.after(last);
        }
        events.add(added);
        lastByNode.put(row.event().node(), added);
        characters += added.searchText().length();
    }

    private void publish() {
        if (!paused.get()) {
            unseen = 0;
            shown = List.copyOf(events);
            showRows();
        }
        String lost = dropped == 0 ? "" : ", " + Formats.number(dropped) + " dropped";
        status.set((paused.get() ? "Paused, " + Formats.number(unseen) + " new" : "Live since " + since) + lost);
    }

    private void showRows() {
        onRows.accept(
                unfolded.isEmpty()
                        ? shown
                        : shown.stream()
                                .flatMap(row ->
                                        unfolded.contains(row.number()) ? row.unfolded().stream() : Stream.of(row))
                                .toList());
    }
}
