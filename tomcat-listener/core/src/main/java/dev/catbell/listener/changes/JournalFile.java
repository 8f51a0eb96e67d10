package dev.catbell.listener.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.common.CatbellException;
import dev.catbell.common.changes.JournalNames;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.listener.state.StateFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The ledger on disk. It is replaced whole, so that a crash leaves the old state or the new. */
final class JournalFile {
    static final String NAME = JournalNames.FILE;

    private static final long CLOCK_TOLERANCE_MILLIS = 3000;

    private final StateFolder folder;
    private final ChangeKindRegistry kinds;
    private final LongSupplier lead;
    private long savedLead;
    private byte @Nullable [] damagedCopy;
    private @Nullable String unreadable;
    private @Nullable JournalDamage damage;
    private boolean behind;

    /** Deadlines are stored by the wall clock, and {@code lead} is how far those in the ledger are ahead of that. */
    JournalFile(StateFolder folder, ChangeKindRegistry kinds, LongSupplier lead) {
        this.lead = lead;
        this.folder = folder;
        this.kinds = kinds;
    }

    /**
     * Reads the file.
     *
     * @throws CatbellException if that is not possible at all; the file is then never written over
     */
    RecordFormat.Read<ChangeFact> load() {
        byte[] bytes;
        try {
            bytes = folder.read(NAME);
        } catch (CatbellException e) {
            unreadable = e.getMessage() + " Then restart the server.";
            throw e;
        }
        damage = null;
        if (bytes.length == 0) {
            damage = folder.has(NAME) ? new JournalDamage(null, new JournalTally(0, 0), true) : null;
            return new RecordFormat.Read<>(List.of(), 0);
        }
        savedLead = lead.getAsLong();
        List<ChangeFact> facts = new ArrayList<>();
        List<JournalTally> tallies = new ArrayList<>();
        int unreadableLines = RecordFormat.decode(bytes, fields -> {
                    JournalTally tally = JournalTally.read(fields);
                    return tally != null
                            ? tallies.add(tally)
                            : facts.add(ChangeFactCodec.read(
                                    fields, savedLead, encrypted -> new JournalCipher(folder).decrypt(encrypted)));
                })
                .damaged();
        JournalTally written = tallies.isEmpty() ? null : tallies.get(0);
        JournalTally found = JournalTally.of(facts);
        // Whole lines may be gone without a trace. An earlier release wrote no tally, but never only blank lines.
        boolean incomplete = written == null
                ? facts.isEmpty()
                : found.changes() < written.changes() || found.endings() < written.endings();
        if (unreadableLines > 0 || incomplete) {
            damage = new JournalDamage(written, found, false);
            damagedCopy = bytes;
            behind = true;
        }
        return new RecordFormat.Read<>(facts, unreadableLines);
    }

    /** What was wrong at the last {@link #load}. An empty file counts, though an earlier release may have written it so. */
    Optional<JournalDamage> damage() {
        return Optional.ofNullable(damage);
    }

    /** Writes the ledger, or tells why it could not. */
    Optional<String> save(ChangeLedger ledger) {
        if (unreadable != null) {
            return Optional.of(unreadable);
        }
        behind = true;
        savedLead = lead.getAsLong();
        try {
            if (damagedCopy != null) {
                folder.replace(folder.nameForDamaged(NAME), damagedCopy);
                damagedCopy = null;
            }
            List<ChangeFact> facts = ledger.facts();
            List<@Nullable String> tally = JournalTally.of(facts).fields();
            List<List<@Nullable String>> records = new ArrayList<>(List.of(tally));
            facts.forEach(fact -> records.add(record(fact)));
            records.add(tally);
            folder.replace(NAME, RecordFormat.encode(records));
            behind = false;
            return Optional.empty();
        } catch (CatbellException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Leaves the writing to the watchdog. */
    void saveLater() {
        behind = true;
    }

    /** Whether the file lacks something that the ledger knows, or was written before the clock was set. */
    boolean isBehind() {
        return behind || Math.abs(lead.getAsLong() - savedLead) > CLOCK_TOLERANCE_MILLIS;
    }

    private List<@Nullable String> record(ChangeFact fact) {
        if (!(fact instanceof ChangeFact.Made made) || made.change().value() == null) {
            return ChangeFactCodec.write(fact, 0, null);
        }
        Change change = made.change();
        if (!change.durable()) {
            // It is written only so that the next start can tell that it has ended.
            return ChangeFactCodec.write(new ChangeFact.Made(change.withValue(null), made.deadline()), 0, null);
        }
        return ChangeFactCodec.write(
                fact,
                savedLead,
                kinds.isSecret(change)
                        ? new JournalCipher(folder).encrypt(made.change().value())
                        : null);
    }
}
