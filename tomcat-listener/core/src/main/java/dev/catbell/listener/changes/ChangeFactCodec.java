package dev.catbell.listener.changes;

import static dev.catbell.common.changes.JournalNames.EXPIRED;
import static dev.catbell.common.changes.JournalNames.MADE;
import static dev.catbell.common.changes.JournalNames.SEALED;
import static dev.catbell.common.changes.JournalNames.UNDONE;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.common.changes.RecordFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns facts into records and back. */
final class ChangeFactCodec {
    private ChangeFactCodec() {}

    /**
     * Writes a fact.
     *
     * @param epoch the time from which its deadline is counted
     * @param encrypted its value, encrypted; null to write the value as it is
     */
    static List<@Nullable String> write(ChangeFact fact, long epoch, @Nullable String encrypted) {
        if (fact instanceof ChangeFact.Undone undone) {
            return List.of(UNDONE, undone.id(), undone.author());
        }
        if (fact instanceof ChangeFact.Expired expired) {
            return List.of(EXPIRED, expired.id(), Long.toString(expired.revision()));
        }
        ChangeFact.Made made = (ChangeFact.Made) fact;
        Change change = made.change();
        List<@Nullable String> fields = new ArrayList<>();
        Collections.addAll(
                fields,
                encrypted == null ? MADE : SEALED,
                change.id(),
                change.kind(),
                change.key(),
                encrypted == null ? change.value() : encrypted);
        for (List<String> names : List.of(change.groups(), change.nodes())) {
            fields.add(Integer.toString(names.size()));
            fields.addAll(names);
        }
        long end = made.deadline() == ChangeFact.Made.NEVER ? 0 : made.deadline() - epoch;
        Collections.addAll(
                fields,
                change.environment(),
                change.author(),
                Long.toString(change.time()),
                Long.toString(change.stamp()),
                change.lifetime().name(),
                Long.toString(change.revision()),
                Long.toString(end));
        return fields;
    }

    /**
     * Reads a fact.
     *
     * @param decrypt decrypts a value
     */
    static ChangeFact read(RecordFormat.Fields fields, long epoch, UnaryOperator<String> decrypt) {
        String type = fields.text();
        return switch (type) {
            case UNDONE -> new ChangeFact.Undone(fields.text(), fields.text());
            case EXPIRED -> new ChangeFact.Expired(fields.text(), fields.number());
            case MADE, SEALED ->
                ChangeFact.Made.at(
                        epoch,
                        new Change(
                                fields.text(),
                                fields.text(),
                                fields.text(),
                                type.equals(SEALED) ? decrypt.apply(fields.text()) : fields.nullable(),
                                fields.list(),
                                fields.list(),
                                fields.text(),
                                fields.text(),
                                fields.number(),
                                fields.number(),
                                Lifetime.valueOf(fields.text()),
                                fields.number(),
                                fields.number()));
            default -> throw new IllegalArgumentException("Unknown record " + type);
        };
    }
}
