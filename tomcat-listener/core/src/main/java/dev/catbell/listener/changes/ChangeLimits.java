package dev.catbell.listener.changes;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.common.CatbellException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How much the change mechanism takes, and the checks that hold for every kind of change. */
final class ChangeLimits {
    static final int OPEN_CHANGES = 10_000;
    /** Room for the undo of every open change, beside as many other endings. */
    static final int TOMBSTONES = 2 * OPEN_CHANGES;

    static final int BATCH = 10_000;
    static final int NAME_LENGTH = 500;
    static final int TARGETS = 500;
    static final int VALUE_LENGTH = 256 * 1024;
    static final int ALL_VALUES_LENGTH = 2 * 1024 * 1024;
    static final long LONGEST_MILLIS = Duration.ofDays(366).toMillis();
    /** Far beyond any clock, and still exact in JSON. */
    static final long HIGHEST_STAMP = 1L << 52;

    private ChangeLimits() {}

    /** Refuses a change that is incomplete or too large. A JMX or JSON client can leave any field null. */
    static void check(Change change) {
        checkName("id", change.id());
        checkName("kind", change.kind());
        checkName("key", change.key());
        require(change.lifetime() != null, "The change has no lifetime. Give RESTART, TIMED or KEPT.");
        checkText("author", change.author());
        checkText("environment", change.environment());
        checkTargets("groups", change.groups());
        checkTargets("nodes", change.nodes());
        require(
                change.value() == null || change.value().length() <= VALUE_LENGTH,
                "The value is longer than the limit of " + VALUE_LENGTH + " characters.");
        checkStamp(change.stamp());
        checkStamp(change.revision());
        if (change.lifetime() == Lifetime.TIMED) {
            require(
                    change.remainingMillis() > 0 && change.remainingMillis() <= LONGEST_MILLIS,
                    "A timed change needs a time left between 1 ms and a year.");
        }
    }

    static void checkRoom(ChangeLedger ledger, Change change) {
        int length = change.value() == null ? 0 : change.value().length();
        require(
                ledger.openCount() < OPEN_CHANGES && ledger.valueCharacters() + length <= ALL_VALUES_LENGTH,
                "This node holds as many changes as it can (" + OPEN_CHANGES + ", with " + ALL_VALUES_LENGTH
                        + " characters of values). Undo some first.");
    }

    static void checkBatch(@Nullable List<?> items) {
        require(
                items != null && items.size() <= BATCH && items.stream().allMatch(Objects::nonNull),
                "Send a list of at most " + BATCH + " items, none of them null.");
    }

    static void checkName(String field, @Nullable String name) {
        require(name != null && !name.isBlank(), "The " + field + " is empty. Give one.");
        checkText(field, name);
    }

    static void checkText(String field, @Nullable String text) {
        require(
                text != null && text.length() <= NAME_LENGTH && text.chars().noneMatch(Character::isISOControl),
                "The " + field + " must be one line of at most " + NAME_LENGTH + " characters.");
    }

    private static void checkTargets(String field, @Nullable List<String> names) {
        require(
                names != null && names.size() <= TARGETS,
                "The " + field + " must be a list of at most " + TARGETS + " names.");
        requireNonNull(names).forEach(name -> checkName("name in " + field, name));
    }

    private static void checkStamp(long stamp) {
        require(
                stamp >= 0 && stamp <= HIGHEST_STAMP,
                stamp + " is no stamp or revision. Use the time in milliseconds.");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new CatbellException(otherwise);
        }
    }
}
