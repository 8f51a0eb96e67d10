package dev.catbell.listener.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.Lifetime;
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
    Arbitrary<List<Fact>> facts() {
        Arbitrary<Integer> ids = Arbitraries.integers().between(0, 7);
        Arbitrary<Long> revisions = Arbitraries.longs().between(0, 2);
        Arbitrary<Fact> made = Combinators.combine(ids, revisions).as(ConvergenceTest::made);
        Arbitrary<Fact> undone = ids.map(id -> new Fact.Undone("c" + id, "ana"));
        Arbitrary<Fact> expired =
                Combinators.combine(ids, revisions).as((id, revision) -> new Fact.Expired("c" + id, revision));
        return Arbitraries.oneOf(made, made, made, undone, expired).list().ofMaxSize(20);
    }

    @Property(seed = "1", tries = 1000)
    void theLedgerIgnoresOrderAndRepetition(@ForAll("facts") List<Fact> facts, @ForAll long seed) {
        Ledger inOrder = ledgerOf(facts);

        assertThat(ledgerOf(shuffledTwice(facts, seed)).facts()).containsExactlyInAnyOrderElementsOf(inOrder.facts());
        assertThat(ledgerOf(inOrder.facts()).facts()).isEqualTo(inOrder.facts());
        List<String> survivors = facts.stream()
                .filter(fact -> fact instanceof Fact.Made made && facts.stream().noneMatch(other -> ends(other, made)))
                .map(Fact::id)
                .toList();
        assertThat(inOrder.open())
                .extracting(Fact.Made::id)
                .doesNotHaveDuplicates()
                .hasSameElementsAs(survivors);
    }

    @Property(seed = "2", tries = 40)
    void theLiveValuesIgnoreOrderAndRepetitionAndEndAsTheyBegan(@ForAll("facts") List<Fact> facts, @ForAll long seed)
            throws IOException {
        System.setProperty(KEYS.get(1), "");
        System.setProperty(KEYS.get(2), "original");
        Map<String, Optional<String>> expected = values();
        ledgerOf(facts)
                .open()
                .forEach(made -> expected.put(
                        made.change().key(), Optional.ofNullable(made.change().value())));
        Path folder = Files.createTempDirectory("catbell-journal-");
        try (InProcessNode node = new InProcessNode(folder, () -> START)) {
            for (Fact fact : shuffledTwice(facts, seed)) {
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
        Ledger ledger = new Ledger(2);
        Stream.of("a", "b", "c").forEach(id -> ledger.accept(new Fact.Undone(id, "")));

        assertThat(ledger.facts()).extracting(Fact::id).containsExactly("b", "c");
    }

    /** Changes and undos come as a client sends them, and expiries as another node does. */
    private static void tell(InProcessNode node, Fact fact) {
        if (fact instanceof Fact.Made made) {
            node.changes.apply(List.of(made.change()));
        } else if (fact instanceof Fact.Undone undone) {
            node.changes.undoEach(List.of(undone.id()), undone.author());
        } else {
            node.engine.merge(Records.encode(List.of(FactRecords.write(fact, START, null))));
        }
    }

    private static boolean ends(Fact fact, Fact.Made made) {
        return fact.id().equals(made.id())
                && (fact instanceof Fact.Undone
                        || (fact instanceof Fact.Expired expired
                                && expired.revision() >= made.change().revision()));
    }

    private static Fact made(int id, long revision) {
        String value = id == 4 ? null : "value " + id;
        // Some stamps are equal, so that ids have to settle the order.
        return Fact.Made.at(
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

    private static Ledger ledgerOf(List<Fact> facts) {
        Ledger ledger = new Ledger(100);
        facts.forEach(ledger::accept);
        return ledger;
    }

    private static List<Fact> shuffledTwice(List<Fact> facts, long seed) {
        List<Fact> all = new ArrayList<>(facts);
        all.addAll(facts);
        Collections.shuffle(all, new Random(seed));
        return all;
    }
}
