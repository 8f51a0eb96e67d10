package dev.catbell.gui.settings;

import dev.catbell.client.store.StoredFile;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.CatbellHome;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;

/** The settings in {@code window.json}. They are saved a moment after a change, and at the end. */
public final class SettingsStore implements AutoCloseable {
    private static final int VERSION = 1;
    private static final int QUIET_SECONDS = 3;

    private final StoredFile<WindowSettings> file;
    private final AtomicBoolean unsaved = new AtomicBoolean();
    private volatile WindowSettings current = WindowSettings.FIRST;
    private Optional<String> problem = Optional.empty();

    /** Reads the file. A damaged one gives the defaults, and is left as it is. */
    public SettingsStore(CatbellHome home) {
        file = new StoredFile<>(home.resolve("window.json"), WindowSettings.class, VERSION, WindowSettings.FIRST);
        try {
            current = file.read();
        } catch (CatbellException e) {
            problem = Optional.ofNullable(e.getMessage());
        }
    }

    /** The settings as they are now. */
    public WindowSettings get() {
        return current;
    }

    /** Why the file could not be read, if so. */
    public Optional<String> problem() {
        return problem;
    }

    /** Changes the settings. It returns at once. */
    public void update(UnaryOperator<WindowSettings> edit) {
        WindowSettings before = current;
        current = edit.apply(before);
        if (!current.equals(before) && !unsaved.getAndSet(true)) {
            CompletableFuture.delayedExecutor(QUIET_SECONDS, TimeUnit.SECONDS).execute(this::save);
        }
    }

    @Override
    public void close() {
        save();
    }

    private synchronized void save() {
        try {
            if (unsaved.getAndSet(false)) {
                file.update(stored -> current);
            }
        } catch (CatbellException unwritable) {
            // A forgotten layout is not worth interrupting the user for.
        }
    }
}
