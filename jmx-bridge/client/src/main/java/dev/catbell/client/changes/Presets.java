package dev.catbell.client.changes;

import dev.catbell.client.store.NamedStore;
import dev.catbell.common.files.CatbellHome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The saved presets, in {@code presets.json}. */
public final class Presets extends NamedStore<Preset, Presets.Content> {
    /** The file's content. */
    public record Content(List<Preset> presets) {}

    public Presets(CatbellHome home) {
        super(home.resolve("presets.json"), "preset", "preset", Content.class);
    }

    @Override
    protected String nameOf(Preset preset) {
        return preset.name();
    }

    @Override
    protected @Nullable List<Preset> unwrap(Content content) {
        return content.presets();
    }

    @Override
    protected Content wrap(List<Preset> presets) {
        return new Content(presets);
    }
}
