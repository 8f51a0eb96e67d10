package dev.catbell.listener.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.common.CatbellException;
import dev.catbell.listener.state.StateFolder;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The ledger on disk. It is replaced whole, so that a crash leaves the old state or the new. */
final class JournalFile {
    static final String NAME = "changes.journal";

    private static final long CLOCK_TOLERANCE_MILLIS = 3000;

    private final StateFolder folder;
    private final ChangeKindRegistry kinds;
    private final LongSupplier lead;
    private long savedLead;
    private byte @Nullable [] damagedCopy;
    private @Nullable String unreadable;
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
        if (bytes.length == 0) {
            return new RecordFormat.Read<>(List.of(), 0);
        }
        savedLead = lead.getAsLong();
        RecordFormat.Read<ChangeFact> read = RecordFormat.decode(
                bytes,
                fields -> ChangeFactCodec.read(
                        fields, savedLead, encrypted -> new JournalCipher(folder).decrypt(encrypted)));
        if (read.damaged() > 0) {
            damagedCopy = bytes;
            behind = true;
        }
        return read;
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
                folder.replace(NAME + ".damaged", damagedCopy);
                damagedCopy = null;
            }
            folder.replace(
                    NAME,
                    RecordFormat.encode(
                            ledger.facts().stream().map(this::record).toList()));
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
