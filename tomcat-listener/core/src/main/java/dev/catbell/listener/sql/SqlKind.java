package dev.catbell.listener.sql;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.CatbellException;
import dev.catbell.common.sql.SqlScope;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.ChangeKind.View;
import dev.catbell.listener.changes.EnforcementProblem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The recording of SQL, as a change. All such changes share one recording, which lasts while any of them does. */
public final class SqlKind implements ChangeKind {
    /** Every request is tested against each. */
    private static final int MOST_CHANGES = 20;

    private final SqlService sql;
    private Set<String> inForce = Set.of();
    private Collection<String> notRestored = List.of();

    public SqlKind(SqlService sql) {
        this.sql = sql;
    }

    @Override
    public String name() {
        return ChangeKinds.SQL;
    }

    @Override
    public String key(String given) {
        return given.strip();
    }

    @Override
    public String value(@Nullable String given) {
        return requireNonNullElse(given, "").strip();
    }

    @Override
    public String masked(String key, String value) {
        return value.equals(Recordings.OFF) ? value : SqlScope.masked(value);
    }

    @Override
    public View view() {
        return new Recordings();
    }

    @Override
    public Map<String, EnforcementProblem> enforce(Collection<Change> changes) {
        Set<String> keys = changes.stream().map(Change::key).collect(Collectors.toSet());
        inForce = Set.of();
        if (changes.isEmpty()) {
            notRestored = sql.stop();
            return Map.of();
        }
        try {
            sql.record(changes.stream().map(SqlKind::parse).toList());
            inForce = keys;
            return Map.of();
        } catch (CatbellException e) {
            return keys.stream()
                    .collect(Collectors.toMap(
                            key -> key, key -> EnforcementProblem.lost(String.valueOf(e.getMessage()), false)));
        }
    }

    private static SqlScope parse(Change change) {
        return SqlScope.of(change.key(), requireNonNullElse(change.value(), ""));
    }

    private final class Recordings implements View {
        static final String OFF = "off";

        @Override
        public void check(Change change) {
            parse(change);
            if (inForce.size() >= MOST_CHANGES && !inForce.contains(change.key())) {
                throw new CatbellException(
                        "This node has " + MOST_CHANGES + " recordings of SQL already. Undo some first.");
            }
        }

        @Override
        public String value(String key) {
            return inForce.contains(key) && sql.drivers().isPresent() ? SqlScope.RECORDED : OFF;
        }

        @Override
        public List<String> places(String key) {
            return sql.drivers().orElse(List.of());
        }

        @Override
        public List<String> notes(Change change) {
            List<String> notes = new ArrayList<>();
            sql.drivers().ifPresent(drivers -> {
                notes.add(
                        drivers.isEmpty()
                                ? "No JDBC driver has made a statement here yet. One that loads later is recorded."
                                : "Replacing the drivers' classes took " + Durations.format(sql.pause())
                                        + ", part of which paused the server.");
                sql.blindSpots().forEach(spot -> notes.add(spot.describe()));
            });
            return notes;
        }

        @Override
        public List<String> notesOnEnd(Change change) {
            return notRestored.stream()
                    .map(problem -> "Nothing is recorded any more, but " + problem)
                    .toList();
        }
    }
}
