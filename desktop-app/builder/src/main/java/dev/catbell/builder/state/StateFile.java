package dev.catbell.builder.state;

import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** What is remembered about one thing between builds. A damaged file, or one of another version, is as good as none. */
public final class StateFile {
    private static final String VERSION = "1";

    private final Path file;
    private final Properties values = new Properties();

    /** Reads what is stored in a folder about the thing that the {@code subject} identifies. */
    public StateFile(Path stateFolder, String... subject) {
        file = stateFolder.resolve(Digests.of(List.of(subject)) + ".properties");
        try (InputStream in = Files.newInputStream(file)) {
            values.load(in);
        } catch (IOException | IllegalArgumentException missingOrDamaged) {
            values.clear();
        }
        if (!values.getProperty("version", VERSION).equals(VERSION)) {
            values.clear();
        }
    }

    /** A value, or the empty text. */
    public String get(String key) {
        return values.getProperty(key, "");
    }

    public Optional<Duration> duration(String key) {
        String millis = get(key);
        return millis.matches("\\d{1,15}") ? Optional.of(Duration.ofMillis(Long.parseLong(millis))) : Optional.empty();
    }

    /** Sets some values, and writes the file if that changes any. */
    public void put(Map<String, String> changes) {
        if (changes.entrySet().stream().allMatch(change -> get(change.getKey()).equals(change.getValue()))) {
            return;
        }
        values.putAll(changes);
        values.setProperty("version", VERSION);
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            values.store(bytes, null);
            AtomicFiles.write(file, bytes.toByteArray());
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
    }
}
