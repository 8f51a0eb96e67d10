package dev.catbell.listener.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.listener.state.StateFolder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the journal into the ledger, and tells what has happened to its changes while the node was down. */
record JournalReplay(
        JournalFile file, ChangeLedger ledger, ChangeHistory history, StateFolder folder, ChangeClock clock) {
    private static final String WHILE_DOWN = "while the node was down";

    /**
     * What a reading of the file has brought to light.
     *
     * @param events for the history
     * @param damage what damage has cost, in words; null if there was none
     */
    record Findings(
            List<ChangeHistory.Event> events, @Nullable String damage) {}

    /** It may be repeated, since the ledger takes each fact once. */
    Findings read() {
        List<ChangeFact> facts = file.load().items();
        List<ChangeHistory.Event> events = new ArrayList<>();
        String damage = file.damage().flatMap(found -> describe(found, facts)).orElse(null);
        if (damage != null) {
            events.add(ChangeHistory.Event.damaged(JournalFile.NAME, damage));
        }
        Set<String> arrived = new HashSet<>();
        for (ChangeFact fact : facts) {
            ChangeFact.Made known = ledger.find(fact.id());
            if (!ledger.accept(fact)) {
                continue;
            }
            if (fact instanceof ChangeFact.Made && known == null) {
                arrived.add(fact.id());
            } else if (fact instanceof ChangeFact.Undone undone && known != null && arrived.remove(fact.id())) {
                // A node never writes a change together with its undo. The app has added that.
                Change change = known.change();
                events.add(new ChangeHistory.Event(
                        "undone", change.id(), change.kind(), change.key(), null, null, undone.author(), WHILE_DOWN));
            }
        }
        for (ChangeFact.Made made : ledger.open()) {
            Change change = made.change();
            if (arrived.contains(made.id()) && (!change.durable() || made.deadline() <= clock.elapsed())) {
                ledger.accept(new ChangeFact.Expired(made.id(), change.revision()));
                events.add(
                        change.durable()
                                ? ChangeHistory.Event.about("expired", change, WHILE_DOWN)
                                : ChangeHistory.Event.about("restarted", change, ""));
            }
        }
        return new Findings(events, damage);
    }

    private Optional<String> describe(JournalDamage damage, List<ChangeFact> facts) {
        Map<String, String> missing = history.openChanges();
        facts.forEach(fact -> missing.remove(fact.id()));
        return damage.empty() && missing.isEmpty()
                ? Optional.empty()
                : Optional.of(damage.describe(List.copyOf(missing.values()), folder.nameForDamaged(JournalFile.NAME)));
    }
}
