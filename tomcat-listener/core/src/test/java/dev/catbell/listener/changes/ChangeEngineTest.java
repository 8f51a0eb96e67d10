package dev.catbell.listener.changes;

import static dev.catbell.api.changes.ChangeKinds.CONFIG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangeResult.Outcome;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.changes.Undo;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.Nodes;
import dev.catbell.listener.host.ServerLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangeEngineTest {
    private static final String KEY = "engine.test.value";

    private final AtomicLong clock = new AtomicLong(1_000_000);
    private final Stubborn stubborn = new Stubborn();

    @TempDir
    Path state;

    private InProcessNode node;

    @BeforeEach
    void start() {
        node = new InProcessNode(state, clock::get, stubborn);
    }

    @AfterEach
    void stop() {
        node.close();
        System.clearProperty(KEY);
    }

    @Test
    void anOlderChangeWaitsUnderANewerOne() {
        Change older = Nodes.change(CONFIG, KEY, "older", Lifetime.KEPT, 0);
        Change newer = Nodes.change(CONFIG, KEY, "newer", Lifetime.TIMED, 5000);

        assertThat(node.changes.apply(List.of(newer, older, newer)))
                .extracting(ChangeResult::outcome)
                .containsExactly(Outcome.APPLIED, Outcome.SHADOWED, Outcome.UNCHANGED);
        assertThat(System.getProperty(KEY)).isEqualTo("newer");
        pass(5000);
        assertThat(System.getProperty(KEY)).isEqualTo("older");
        assertThat(apply(newer).outcome()).isEqualTo(Outcome.UNCHANGED);
        assertThat(node.changes.getHistory())
                .last()
                .extracting(JournalEntry::event, JournalEntry::before, JournalEntry::after)
                .containsExactly("expired", "newer", "older");
    }

    @Test
    void anExtensionMovesTheEndAndKeepsASecretThatCameBackMasked() {
        Change secret = Nodes.change(CONFIG, KEY, "https://shop:hunter2@example.test", Lifetime.TIMED, 5000);
        apply(secret);
        Change listed = node.changes.getActive().get(0).change();

        assertThat(listed.value()).doesNotContain("hunter2");
        assertThat(apply(listed.withTimeLeft(5, 8000)).outcome()).isEqualTo(Outcome.EXTENDED);
        assertThat(node.changes.extend(secret.id(), 100, 4, "bo").outcome()).isEqualTo(Outcome.UNCHANGED);
        pass(7999);
        assertThat(System.getProperty(KEY)).isEqualTo(secret.value());
        assertThat(node.changes.extend(secret.id(), 10, 0, "bo").outcome()).isEqualTo(Outcome.EXTENDED);
        pass(10);
        assertThat(System.getProperty(KEY)).isNull();
    }

    @Test
    void anUndoThatComesFirstIsRememberedAcrossARestart() {
        Change change = Nodes.change(CONFIG, KEY, "late", Lifetime.KEPT, 0);
        assertThat(node.changes.undoEach(List.of(change.id()), "bo"))
                .extracting(ChangeResult::outcome)
                .containsExactly(Outcome.UNCHANGED);
        restart();

        assertThat(apply(change).outcome()).isEqualTo(Outcome.UNCHANGED);
        assertThat(System.getProperty(KEY)).isNull();
        assertThat(node.changes.getUndos()).containsExactly(new Undo(change.id(), "bo"));
    }

    @Test
    void timeRunsOnWhileTheNodeIsDown() {
        apply(Nodes.change(CONFIG, KEY, "long", Lifetime.TIMED, 9000));
        apply(Nodes.change(CONFIG, KEY, "short", Lifetime.TIMED, 1000));
        apply(Nodes.change(CONFIG, KEY, "once", Lifetime.RESTART, 0));
        clock.addAndGet(4000);
        restart();

        assertThat(System.getProperty(KEY)).isEqualTo("long");
        assertThat(node.changes.getActive())
                .extracting(active -> active.change().remainingMillis())
                .containsExactly(5000L);
        assertThat(node.changes.getHistory())
                .extracting(JournalEntry::sequence, JournalEntry::event)
                .containsExactly(
                        tuple(1L, "applied"),
                        tuple(2L, "applied"),
                        tuple(3L, "applied"),
                        tuple(4L, "expired"),
                        tuple(5L, "restarted"));
    }

    @Test
    void aValueWrittenUnderAChangeBecomesTheOriginal() {
        Change change = Nodes.change(CONFIG, KEY, "ours", Lifetime.RESTART, 0);
        apply(change);
        System.setProperty(KEY, "reloaded");
        pass(1);

        assertThat(System.getProperty(KEY)).isEqualTo("ours");
        assertThat(node.changes.undo(change.id()).after()).isEqualTo("reloaded");
    }

    @Test
    void changesForOtherGroupsArePassedOnButNotApplied(@TempDir Path otherState) {
        Change change = Nodes.forGroup("backoffice", Nodes.change(CONFIG, KEY, "theirs", Lifetime.TIMED, 5000));
        assertThat(apply(change).outcome()).isEqualTo(Outcome.SKIPPED);
        assertThat(node.engine.sharedState()).isEmpty();

        node.engine.merge(RecordFormat.encode(List.of(ChangeFactCodec.write(ChangeFact.Made.at(0, change), 0, null))));
        pass(1000);
        restart();

        assertThat(System.getProperty(KEY)).isNull();
        assertThat(node.changes.getActive()).isEmpty();
        try (InProcessNode aMinuteAhead = new InProcessNode(otherState, () -> clock.get() + 60_000)) {
            aMinuteAhead.engine.merge(node.engine.sharedState());
            assertThat(RecordFormat.decode(
                                    aMinuteAhead.engine.sharedState(),
                                    fields -> ChangeFactCodec.read(fields, 0, value -> value))
                            .items())
                    .containsExactly(ChangeFact.Made.at(0, change.withTimeLeft(0, 4000)));
        }
    }

    @Test
    void badItemsFailAloneAndLeaveNothing() {
        List<ChangeResult> results = node.changes.apply(List.of(
                Nodes.change(CONFIG, KEY, "a" + Secrets.MASK, Lifetime.KEPT, 0),
                Nodes.change("newer-kind", KEY, "x", Lifetime.KEPT, 0),
                Nodes.change(CONFIG, "two\nlines", "x", Lifetime.KEPT, 0),
                Nodes.change(CONFIG, null, "x", Lifetime.KEPT, 0),
                Nodes.change(CONFIG, KEY, "x", null, 0),
                Nodes.change(CONFIG, KEY, "x", Lifetime.TIMED, 0),
                Nodes.change(CONFIG, KEY, "x".repeat(ChangeLimits.VALUE_LENGTH + 1), Lifetime.KEPT, 0),
                Nodes.change(CONFIG, KEY, "good", Lifetime.KEPT, 0)));

        assertThat(results.subList(0, 7))
                .allMatch(result ->
                        result.outcome() == Outcome.FAILED && !result.notes().isEmpty());
        assertThat(node.changes.getActive())
                .extracting(active -> active.change().value())
                .containsExactly("good");
    }

    @Test
    void aPreviewChangesNothing() {
        List<ChangeResult> results =
                node.changes.preview(List.of(Nodes.change(CONFIG, KEY, "maybe", Lifetime.KEPT, 0)));

        assertThat(results)
                .extracting(ChangeResult::outcome, ChangeResult::before, ChangeResult::after)
                .containsExactly(tuple(Outcome.APPLIED, null, "maybe"));
        assertThat(System.getProperty(KEY)).isNull();
        assertThat(node.changes.getHistory()).isEmpty();
    }

    @Test
    void whatDoesNotReadBackFailsOrIsShownAsLost() {
        Change change = Nodes.change("stubborn", KEY, "wanted", Lifetime.KEPT, 0);
        stubborn.obeys = false;
        assertThat(apply(change).outcome()).isEqualTo(Outcome.FAILED);
        restart();
        assertThat(node.changes.getActive()).isEmpty();

        stubborn.obeys = true;
        assertThat(apply(change).outcome()).isEqualTo(Outcome.APPLIED);
        stubborn.obeys = false;
        stubborn.value = null;
        pass(1);
        assertThat(node.changes.getActive())
                .extracting(ActiveChange::standing)
                .containsExactly(ActiveChange.Standing.LOST);
        stubborn.obeys = true;
        pass(1);
        assertThat(stubborn.value).isEqualTo("wanted");
        assertThat(node.changes.getHistory())
                .extracting(JournalEntry::event)
                .containsExactly("applied", "lost", "regained");
    }

    @Test
    void aSecondServerOnTheSameFolderKeepsNothing() {
        apply(Nodes.change(CONFIG, KEY, "first", Lifetime.KEPT, 0));
        try (InProcessNode second = new InProcessNode(state, clock::get)) {
            ChangeResult result = second.changes
                    .apply(List.of(Nodes.change(CONFIG, KEY, "second", Lifetime.KEPT, 0)))
                    .get(0);

            assertThat(result.outcome()).isEqualTo(Outcome.FAILED);
            assertThat(result.notes().get(0)).contains("Another running server", "stateDir");
        }
    }

    @Test
    void theJournalStaysBounded() throws IOException {
        for (int round = 0; round < 7; round++) {
            node.changes.apply(IntStream.range(0, 3000)
                    .mapToObj(number -> Nodes.change(CONFIG, KEY, "v" + number, Lifetime.KEPT, 0))
                    .toList());
            node.changes.undoAll();
        }
        restart();

        assertThat(node.changes.getHistory())
                .hasSize(ChangeHistory.KEPT_ENTRIES)
                .last()
                .extracting(JournalEntry::sequence)
                .isEqualTo(42_000L);
        assertThat(node.changes.getUndos()).hasSize(ChangeLimits.TOMBSTONES);
        assertThat(Files.size(state.resolve(ChangeHistory.NAME)) + Files.size(state.resolve(JournalFile.NAME)))
                .isLessThan(3_200_000);
    }

    private ChangeResult apply(Change change) {
        return node.changes.apply(List.of(change)).get(0);
    }

    private void pass(long millis) {
        clock.addAndGet(millis);
        node.engine.watch();
    }

    @Test
    void anErrorWhileAChangeExpiresDelaysItsEndByOneRound() {
        stubborn.value = "original";
        apply(Nodes.change("stubborn", KEY, "changed", Lifetime.TIMED, 5000));
        stubborn.throwsError = true;

        pass(5000);
        assertThat(stubborn.value).isEqualTo("changed");
        stubborn.throwsError = false;
        pass(1000);

        assertThat(stubborn.value).isEqualTo("original");
    }

    private void restart() {
        node.close();
        start();
    }

    /** A kind with one value, which ignores writes unless it obeys. */
    private static final class Stubborn implements ChangeKind, ChangeKind.View, ValueStore {
        private final ValueOverlay<ValueStore> overlay = new ValueOverlay<>(new ServerLog());
        boolean obeys = true;
        boolean throwsError;
        String value;

        @Override
        public String name() {
            return "stubborn";
        }

        @Override
        public String key(String given) {
            return given;
        }

        /** Serves both as the spelling of a value and as the reading of the one key. */
        @Override
        public String value(String given) {
            return given.equals(KEY) ? value : given;
        }

        @Override
        public View view() {
            return this;
        }

        @Override
        public Map<String, EnforcementProblem> enforce(Collection<Change> inForce) {
            Map<String, String> wanted = inForce.stream().collect(Collectors.toMap(Change::key, Change::value));
            return overlay.enforce(List.of(this), store -> wanted.keySet(), (store, key, original) -> wanted.get(key));
        }

        @Override
        public List<String> places(String key) {
            return List.of(place());
        }

        @Override
        public List<String> notes(Change change) {
            return List.of();
        }

        @Override
        public String place() {
            return "the stubborn store";
        }

        @Override
        public Slot slot(String key) {
            return new Slot(() -> value, written -> {
                if (throwsError) {
                    throw new StackOverflowError();
                }
                value = obeys ? written : value;
            });
        }
    }
}
