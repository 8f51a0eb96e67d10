package dev.catbell.listener.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** The change model on a real store, the system properties, and with a real journal. */
class ConvergenceTest {
    private static final List<String> KEYS = List.of("convergence.absent", "convergence.empty", "convergence.set");
    private static final long START = 1_000_000;

    @Provide
    Arbitrary<List<ChangeFact>> facts() {
        Arbitrary<Integer> ids = Arbitraries.integers().between(0, 7);
        Arbitrary<Long> revisions = Arbitraries.longs().between(0, 2);
        Arbitrary<ChangeFact> made = Combinators.combine(ids, revisions).as(ConvergenceTest::made);
        Arbitrary<ChangeFact> undone = ids.map(id -> new ChangeFact.Undone("c" + id, "ana"));
        Arbitrary<ChangeFact> expired =
                Combinators.combine(ids, revisions).as((id, revision) -> new ChangeFact.Expired("c" + id, revision));
        return Arbitraries.oneOf(made, made, made, undone, expired).list().ofMaxSize(20);
    }

    @Property(seed = "1", tries = 1000)
    void theLedgerIgnoresOrderAndRepetition(@ForAll("facts") List<ChangeFact> facts, @ForAll long seed) {
        ChangeLedger inOrder = ledgerOf(facts);

        assertThat(ledgerOf(shuffledTwice(facts, seed)).facts()).containsExactlyInAnyOrderElementsOf(inOrder.facts());
        assertThat(ledgerOf(inOrder.facts()).facts()).isEqualTo(inOrder.facts());
        List<String> survivors = facts.stream()
                .filter(fact ->
                        fact instanceof ChangeFact.Made made && facts.stream().noneMatch(other -> ends(other, made)))
                .map(ChangeFact::id)
                .toList();
        assertThat(inOrder.open())
                .extracting(ChangeFact.Made::id)
                .doesNotHaveDuplicates()
                .hasSameElementsAs(survivors);
    }

    @Property(seed = "2", tries = 40)
    void theLiveValuesIgnoreOrderAndRepetitionAndEndAsTheyBegan(
            @ForAll("facts") List<ChangeFact> facts, @ForAll long seed) throws IOException {
        System.setProperty(KEYS.get(1), "");
        System.setProperty(KEYS.get(2), "original");
        Map<String, Optional<String>> expected = values();
        ledgerOf(facts)
                .open()
                .forEach(made -> expected.put(
                        made.change().key(), Optional.ofNullable(made.change().value())));
        Path folder = Files.createTempDirectory("catbell-journal-");
        try (InProcessNode node = new InProcessNode(folder, () -> START)) {
            for (ChangeFact fact : shuffledTwice(facts, seed)) {
                tell(node, fact);
            }
            assertThat(values()).isEqualTo(expected);

            node.changes.undoAll();
            assertThat(values().values()).containsExactly(Optional.empty(), Optional.of(""), Optional.of("original"));
        } finally {
            KEYS.forEach(System::clearProperty);
            Folders.delete(folder);
        }
    }

    @Test
    void onlyTheNewestTombstonesAreKept() {
        ChangeLedger ledger = new ChangeLedger(2);
        Stream.of("a", "b", "c").forEach(id -> ledger.accept(new ChangeFact.Undone(id, "")));

        assertThat(ledger.facts()).extracting(ChangeFact::id).containsExactly("b", "c");
    }

    /** Changes and undos come as a client sends them, and expiries as another node does. */
    private static void tell(InProcessNode node, ChangeFact fact) {
        if (fact instanceof ChangeFact.Made made) {
            node.changes.apply(List.of(made.change()));
        } else if (fact instanceof ChangeFact.Undone undone) {
            node.changes.undoEach(List.of(undone.id()), undone.author());
        } else {
            node.engine.merge(RecordFormat.encode(List.of(ChangeFactCodec.write(fact, START, null))));
        }
    }

    private static boolean ends(ChangeFact fact, ChangeFact.Made made) {
        return fact.id().equals(made.id())
                && (fact instanceof ChangeFact.Undone
                        || (fact instanceof ChangeFact.Expired expired
                                && expired.revision() >= made.change().revision()));
    }

    private static ChangeFact made(int id, long revision) {
        String value = id == 4 ? null : "value " + id;
        // Some stamps are equal, so that ids have to settle the order.
        return ChangeFact.Made.at(
                START,
                new Change(
                        "c" + id,
                        ChangeKinds.CONFIG,
                        KEYS.get(id % 3),
                        value,
                        List.of(),
                        List.of(),
                        "",
                        "ana",
                        1,
                        id * 7 % 4,
                        Lifetime.TIMED,
                        revision,
                        9000 - revision));
    }

    private static Map<String, Optional<String>> values() {
        Map<String, Optional<String>> values = new TreeMap<>();
        KEYS.forEach(key -> values.put(key, Optional.ofNullable(System.getProperty(key))));
        return values;
    }

    private static ChangeLedger ledgerOf(List<ChangeFact> facts) {
        ChangeLedger ledger = new ChangeLedger(100);
        facts.forEach(ledger::accept);
        return ledger;
    }

    private static List<ChangeFact> shuffledTwice(List<ChangeFact> facts, long seed) {
        List<ChangeFact> all = new ArrayList<>(facts);
        all.addAll(facts);
        Collections.shuffle(all, new Random(seed));
        return all;
    }
}
