package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.listener.changes.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Config values at one moment, as a change's result tells of them. */
final class ConfigView implements ChangeKind.View {
    private final ConfigValues config;
    private final ConfigSnapshot snapshot;
    private final MaskedConfig masked;
    private final StartsUnderChanges starts;

    ConfigView(ConfigValues config, StartsUnderChanges starts) {
        this.config = config;
        this.starts = starts;
        snapshot = config.snapshot();
        masked = new MaskedConfig(config, snapshot);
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
        List<String> notes = new ArrayList<>();
        snapshot.byScope(key).forEach((scope, found) -> {
            if (!scope.isEmpty()
                    && !Set.of(SystemPropertiesStore.PLACE, SpringEnvironmentStore.CHANGE)
                            .contains(found.source())) {
                notes.add(scope + " still reads '" + masked.shown(key, found) + "' from " + found.source()
                        + (value == null
                                ? ", which cannot be unset. Set a value instead."
                                : ", which takes precedence over every change."));
            }
        });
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
        return starts.webappsOf(change).stream()
                .map(webapp -> webapp + " started under this change of " + change.key()
                        + " and may still hold its value. Restart that webapp.")
                .toList();
    }
}
