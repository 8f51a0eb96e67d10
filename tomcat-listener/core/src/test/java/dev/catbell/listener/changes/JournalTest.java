package dev.catbell.listener.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.listener.Nodes;
import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A journal that is damaged, added to by the app, or still in the hands of an earlier run. */
class JournalTest {
    private static final int CHANGES = 40;
    private static final String PREFIX = "journal.test.";

    @TempDir
    Path state;

    @Test
    void anyDamageIsReportedForWhatItCostAndKeptAside() throws IOException {
        try (InProcessNode node = start()) {
            node.changes.apply(IntStream.range(0, CHANGES)
                    .mapToObj(number -> kept(String.valueOf(number)))
                    .toList());
        }
        byte[] whole = Files.readAllBytes(state.resolve(JournalFile.NAME));
        byte[] history = Files.readAllBytes(state.resolve(ChangeHistory.NAME));
        Random random = new Random(5);
        for (int round = 0; round < 45; round++) {
            int from = round < 3 ? 0 : random.nextInt(whole.length);
            byte[] damaged = whole.clone();
            switch (round % 3) {
                case 0 -> Arrays.fill(damaged, from, Math.min(whole.length, from + 900), (byte) 0);
                case 1 -> damaged = Arrays.copyOf(whole, from);
                default -> damaged = Arrays.copyOf(whole, new String(whole, UTF_8).indexOf('\n', from) + 1);
            }
            Files.write(state.resolve(JournalFile.NAME), damaged);
            Files.write(state.resolve(ChangeHistory.NAME), history);
            Path copy = state.resolve(JournalFile.NAME + ".damaged");
            Files.deleteIfExists(copy);

            try (InProcessNode node = start()) {
                long lost = IntStream.range(0, CHANGES)
                        .filter(number -> System.getProperty(PREFIX + number) == null)
                        .count();
                if (lost > 0) {
                    assertThat(node.changes.getHistory())
                            .last()
                            .extracting(JournalEntry::detail)
                            .asString()
                            .containsAnyOf(
                                    "are lost: " + lost + " of " + CHANGES + " (" + PREFIX,
                                    "by the history: " + lost + " (" + PREFIX);
                    assertThat(damaged.length == 0 ? damaged : Files.readAllBytes(copy))
                            .isEqualTo(damaged);
                }
            }
            try (InProcessNode again = start()) {
                assertThat(again.engine.foundDamage()).as("it is reported once").isFalse();
            }
        }
    }

    @Test
    void aNodeRemembersTheUndoOfAsManyChangesAsItTakes() {
        List<Change> all = IntStream.range(0, ChangeLimits.OPEN_CHANGES)
                .mapToObj(number -> kept("same"))
                .toList();
        try (InProcessNode node = start()) {
            node.changes.apply(all);
            byte[] cutOff = node.engine.sharedState();
            node.changes.undoAll();
            node.changes.undo("the stem of the batch");

            node.engine.merge(cutOff);

            assertThat(System.getProperty(PREFIX + "same")).isNull();
        }
    }

    @Test
    void onlyOneProcessInheritsAFolderAndOnlyFromAnEarlierRun() {
        List<Path> folders = List.of(state.resolve("first"), state.resolve("second"), state.resolve("third"));
        try (StateFolder other = new StateFolder(() -> state);
                StateFolder heir = new StateFolder(() -> state);
                StateFolder late = new StateFolder(() -> state)) {
            try (StateFolder old = new StateFolder(() -> state)) {
                old.claimFirstFree(folders, "");
                assertThat(other.claimFirstFree(folders, "")).isEqualTo(folders.get(1));
                old.offer();
                assertThat(heir.claimFirstFree(folders, "")).isEqualTo(folders.get(0));
                assertThat(late.claimFirstFree(folders, "")).isEqualTo(folders.get(2));
                assertThat(heir.takeOver()).isFalse();
                assertThatThrownBy(() -> heir.replace("file", new byte[1])).hasMessageContaining("has not ended yet");
            }
            assertThat(heir.takeOver()).isTrue();
            heir.replace("file", new byte[1]);
            assertThat(folders.get(0).resolve("file")).exists();
        }
    }

    @Test
    void whatTheEarlierRunTookUntilItsEndIsTakenOver() {
        Change first = kept("first");
        StateFolder olds = new StateFolder(() -> state);
        StateFolder heirs = new StateFolder(() -> state);
        olds.claimFirstFree(List.of(state), "*:8080");
        InProcessNode old = new InProcessNode(olds);
        old.changes.apply(List.of(first));
        heirs.claimFirstFree(List.of(state), "*:8080");
        try (InProcessNode heir = new InProcessNode(heirs)) {
            assertThat(heir.changes.getActive()).hasSize(1);
            old.changes.undo(first.id());
            old.changes.apply(List.of(kept("second")));
            heir.changes.applyHere(ChangeKinds.CONFIG, PREFIX + "own", "x", "");
            old.close();

            heir.engine.watch();

            assertThat(heir.changes.getActive())
                    .map(active -> active.change().key())
                    .containsExactlyInAnyOrder(PREFIX + "second", PREFIX + "own");
            assertThat(heir.changes.getHistory())
                    .map(entry -> entry.sequence() + " " + entry.event() + " "
                            + entry.key().substring(PREFIX.length()))
                    .containsExactly("1 applied first", "2 undone first", "3 applied second", "4 applied own");
        }
    }

    @AfterEach
    void clear() {
        System.getProperties().keySet().removeIf(key -> key.toString().startsWith(PREFIX));
    }

    private InProcessNode start() {
        return new InProcessNode(state, () -> 1_000_000);
    }

    private static Change kept(String name) {
        return Nodes.change(ChangeKinds.CONFIG, PREFIX + name, "x", Lifetime.KEPT, 0);
    }
}
