package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.listener.changes.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Config values at one moment, as a change's result tells of them. */
final class ConfigView implements ChangeKind.View {
    private final ConfigValues config;
    private final ConfigSnapshot snapshot;
    private final MaskedConfig masked;
    private final SpringChanges spring;
    private final Map<String, List<String>> unchecked;
    private boolean read;

    /** {@code unchecked} carries, by change, what one view could not check to the view that gives the answer. */
    ConfigView(ConfigValues config, SpringChanges spring, Map<String, List<String>> unchecked) {
        this.unchecked = unchecked;
        this.config = config;
        this.spring = spring;
        snapshot = config.snapshot();
        masked = new MaskedConfig(config, snapshot);
    }

    @Override
    public void check(Change change) {
        if (!read) {
            unchecked.clear();
            spring.read(snapshot);
            read = true;
        }
        unchecked.put(change.id(), spring.check(snapshot, change));
    }

    @Override
    public @Nullable String value(String key) {
        return snapshot.first(key).map(found -> masked.shown(key, found)).orElse(null);
    }

    @Override
    public List<String> places(String key) {
        return snapshot.places();
    }

    @Override
    public List<String> notes(Change change) {
        String key = change.key();
        String value = change.value();
        List<String> notes = new ArrayList<>(spring.notes(snapshot, change));
        notes.addAll(unchecked.getOrDefault(change.id(), List.of()));
        if (value != null
                && !config.masked(key, value).equals(value)
                && snapshot.places().contains(SystemPropertiesStore.PLACE)) {
            notes.add(
                    "This secret goes into the system properties, where every JMX client of this JVM can read it unmasked.");
        }
        snapshot.blindSpots().forEach(spot -> notes.add(spot.describe()));
        return notes;
    }

    @Override
    public List<String> notesOnEnd(Change change) {
        return spring.notesOnEnd(snapshot, change);
    }
}
