package dev.catbell.client.changes;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.logging.RequestCondition;
import dev.catbell.common.logging.RequestLevel;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.sql.SqlScope;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the user wants set. With a target and a {@link Term} it becomes a {@link Change}.
 *
 * @param kind one of {@link ChangeKinds}
 * @param value null to unset a config value
 */
public record Edit(String kind, String key, @Nullable String value) {
    /** Checks what can be checked without a node. */
    public Edit {
        kind = requireNonNullElse(kind, "").strip().toLowerCase(Locale.ROOT);
        key = requireNonNullElse(key, "");
        if (kind.isEmpty() || key.isBlank()) {
            throw new CatbellException("A change needs a kind, and a logger, property or operation to change.");
        }
        if (kind.equals(ChangeKinds.LOG)) {
            key = key.strip().equalsIgnoreCase("root") ? "root" : key.strip();
            value = LogLevel.parse(requireNonNullElse(value, "")).name();
        }
        if (kind.equals(ChangeKinds.REQUEST_LOG)) {
            RequestLevel level = RequestLevel.of(key, requireNonNullElse(value, ""));
            key = level.key();
            value = level.value();
        }
        if (kind.equals(ChangeKinds.SQL)) {
            SqlScope scope = SqlScope.of(key, requireNonNullElse(value, ""));
            key = scope.key();
            value = scope.value();
        }
        if (value != null && value.contains(Secrets.MASK)) {
            throw new CatbellException("The value for " + key + " holds the mask " + Secrets.MASK
                    + ", which only stands for a secret. Give the whole real value.");
        }
    }

    /** Sets a logger's level, given by any back end's name. */
    public static Edit log(String logger, String level) {
        return new Edit(ChangeKinds.LOG, logger, level);
    }

    /**
     * Lowers a logger's level for some requests alone.
     *
     * @param condition {@code header:NAME=VALUE}, {@code cookie:NAME=VALUE}, {@code ip:ADDRESS}, {@code path:PREFIX} or {@code user:NAME}
     */
    public static Edit logOnly(String logger, String level, String condition) {
        RequestLevel wanted = new RequestLevel(logger, LogLevel.parse(level), RequestCondition.parse(condition));
        return new Edit(ChangeKinds.REQUEST_LOG, wanted.key(), wanted.value());
    }

    /** Records SQL: that of the requests which meet a condition as in {@link #logOnly}, or with null all of it. */
    public static Edit sql(@Nullable String condition) {
        SqlScope scope = new SqlScope(Optional.ofNullable(condition).map(RequestCondition::parse));
        return new Edit(ChangeKinds.SQL, scope.key(), scope.value());
    }

    /** Sets a config value, or unsets it with null. */
    public static Edit config(String key, @Nullable String value) {
        return new Edit(ChangeKinds.CONFIG, key.strip(), value);
    }

    /** Puts an operation on a list of disabled ones, or takes it off. */
    public static Edit endpoint(String prefix, String operationId, boolean disabled) {
        return new Edit(
                ChangeKinds.ENDPOINT,
                prefix + "/" + operationId,
                disabled ? ChangeKinds.DISABLED : ChangeKinds.ENABLED);
    }

    /** Whether the value holds a secret, by the rules that need no node. */
    public boolean holdsSecret() {
        if (ChangeText.hasCondition(kind) && value != null) {
            // The value to match follows a space.
            return value.contains(" ");
        }
        return kind.equals(ChangeKinds.CONFIG)
                && value != null
                && !Secrets.mask(key, value).equals(value);
    }

    /** In words, with secrets masked. */
    @Override
    public String toString() {
        boolean masks = kind.equals(ChangeKinds.CONFIG);
        return ChangeText.describe(kind, key, value != null && masks ? Secrets.mask(key, value) : value);
    }
}
