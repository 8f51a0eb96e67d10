package dev.catbell.client.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.api.record.RecordedFigures;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoryRulesTest {
    private static final long MINUTE = 60_000;
    private static final long MEGABYTE = 1 << 20;

    @Test
    void theClimbBeforeADeathIsToldFromWhereItBegan() {
        List<RecordedFigures> figures =
                minutes(0, 240, minute -> minute < 120 ? 100 + minute % 3 : 100 + 3 * (minute - 120));

        assertThat(StoryRules.tell(List.of(event(240, RecordedEvent.DIED)), figures, List.of(), 0))
                .satisfiesExactly(
                        climb -> {
                            assertThat(climb.kind()).isEqualTo(StoryLine.CLIMB);
                            assertThat(climb.time()).isBetween(120 * MINUTE, 130 * MINUTE);
                        },
                        death -> assertThat(death.trouble()).isTrue());
    }

    @Test
    void aRunBeginsWithAnAttachAsWithAStart() {
        List<RecordedEvent> events = List.of(
                event(1, RecordedEvent.STARTED), event(5, RecordedEvent.DIED), event(9, RecordedEvent.ATTACHED));

        assertThat(StoryRules.runBegan(events, 5 * MINUTE)).isEqualTo(MINUTE);
        assertThat(StoryRules.runBegan(events, Long.MAX_VALUE)).isEqualTo(9 * MINUTE);
    }

    @Test
    void aLevelHeapIsNoClimb() {
        assertThat(StoryRules.tell(
                        List.of(event(240, RecordedEvent.DIED)),
                        minutes(0, 240, minute -> minute < 5 ? 20 : 300),
                        List.of(),
                        0))
                .extracting(StoryLine::kind)
                .containsExactly(RecordedEvent.DIED);
    }

    @Test
    void missingFiguresAreAGapUnlessARestartExplainsThem() {
        List<RecordedFigures> figures = Stream.concat(
                        minutes(0, 10, minute -> 100).stream(), minutes(20, 30, minute -> 100).stream())
                .toList();

        assertThat(StoryRules.tell(List.of(), figures, List.of(), 0))
                .extracting(StoryLine::title)
                .containsExactly("Nothing was recorded for 10 min");
        assertThat(StoryRules.tell(List.of(event(19, RecordedEvent.STARTED)), figures, List.of(), 0))
                .extracting(StoryLine::kind)
                .containsExactly(RecordedEvent.STARTED);
    }

    @Test
    void onlyTheChangesShortlyBeforeATroubleAreNamed() {
        List<JournalEntry> history = Stream.of(10, 100, 130)
                .map(minute -> new JournalEntry(
                        minute, minute * MINUTE, "applied", "id", "log", "shop.At" + minute, null, "DEBUG", "ops", ""))
                .toList();

        assertThat(StoryRules.tell(List.of(event(120, RecordedEvent.FINDING)), List.of(), history, 0))
                .extracting(StoryLine::sentences)
                .containsExactly(
                        "A change was made by ops: log shop.At100 to DEBUG. That was 20 min before a trouble.",
                        "Title.");
    }

    @Test
    void aChangeForSomeRequestsIsToldAsItWasTyped() {
        String level = "shop only header:x-debug#3fa9c2";
        List<JournalEntry> history = List.of(
                new JournalEntry(
                        1, MINUTE, "applied", "a", ChangeKinds.REQUEST_LOG, level, null, "DEBUG ********", "ops", ""),
                new JournalEntry(
                        2, MINUTE, "applied", "b", ChangeKinds.SQL, "SQL only path:/occ", null, "recorded", "ops", ""),
                new JournalEntry(
                        3, MINUTE, "expired", "a", ChangeKinds.REQUEST_LOG, level, "DEBUG ********", null, "", ""));

        assertThat(StoryRules.tell(List.of(event(2, RecordedEvent.FINDING)), List.of(), history, 0))
                .extracting(StoryLine::title)
                .startsWith(
                        "A change was made by ops: log shop at DEBUG, only for header:x-debug=********",
                        "A change was made by ops: SQL recorded, only for path:/occ",
                        "A change expired: log shop, only for header:x-debug=********");
    }

    private static RecordedEvent event(int minute, String kind) {
        return new RecordedEvent(minute * MINUTE, kind, "", true, "Title", "");
    }

    private static List<RecordedFigures> minutes(int from, int to, IntUnaryOperator heapMegabytes) {
        return IntStream.range(from, to)
                .mapToObj(minute -> RecordedFigures.of(
                        new HealthPoint(
                                (minute + 1) * MINUTE,
                                1,
                                1,
                                1,
                                heapMegabytes.applyAsInt(minute) * MEGABYTE,
                                512 * MEGABYTE,
                                1,
                                1),
                        MINUTE))
                .toList();
    }
}
