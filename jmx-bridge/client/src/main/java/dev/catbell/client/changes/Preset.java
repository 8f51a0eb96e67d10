package dev.catbell.client.changes;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Change;
import dev.catbell.common.CatbellException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Several levels and values under one name, applied together. It holds no secret, so it can be shared. */
public record Preset(String name, List<Edit> edits) {
    /** Checks that it has a name, some edits and no secret. */
    public Preset {
        name = requireNonNullElse(name, "").strip();
        edits = requireNonNullElse(edits, List.<Edit>of()).stream()
                .filter(Objects::nonNull)
                .toList();
        if (name.isEmpty() || edits.isEmpty()) {
            throw new CatbellException("A preset needs a name and at least one level or value.");
        }
        for (Edit edit : edits) {
            if (edit.holdsSecret()) {
                throw new CatbellException(edit.key()
                        + " holds a secret, and presets are plain files. Leave it out, and set it on its own.");
            }
        }
    }

    /** A preset of what the given changes set. The newest change of each key counts, and secrets are left out. */
    public static Preset of(String name, List<ListedChange> changes) {
        Map<List<String>, Edit> byKey = new LinkedHashMap<>();
        for (ListedChange listed : changes) {
            Change change = listed.change();
            if (!listed.masked()) {
                byKey.put(List.of(change.kind(), change.key()), new Edit(change.kind(), change.key(), change.value()));
            }
        }
        return new Preset(name, List.copyOf(byKey.values()));
    }
}
