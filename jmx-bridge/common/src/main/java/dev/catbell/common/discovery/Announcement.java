package dev.catbell.common.discovery;

import static dev.catbell.common.discovery.PropertiesFiles.required;
import static java.util.Objects.requireNonNull;

import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * What a node writes to an owner-only file in {@link CatbellHome#announcements()}, so that the app finds it.
 *
 * @param pid the server's process
 * @param base the server's {@code catalina.base}
 * @param url the connector's {@code service:jmx:rmi://127.0.0.1:PORT/stub/...} address, as any JMX client takes it
 * @param token the password of the user {@value #USER}
 * @param failure why start-up was given up; a node that exits for that reason leaves its file behind to tell it
 */
public record Announcement(
        String name,
        List<String> groups,
        long pid,
        String base,
        String url,
        String token,
        @Nullable String failure) {
    /** The user name that goes with the token. */
    public static final String USER = "catbell";
    /** How the files' names end. */
    public static final String SUFFIX = ".node";

    private static final String VERSION = "1";

    /** Reads a file. Later versions only add keys, so any version is read. */
    public static Announcement read(Path file) throws IOException {
        Properties values = PropertiesFiles.read(file);
        try {
            return new Announcement(
                    required(values, "name"),
                    Arrays.stream(required(values, "groups").split(","))
                            .filter(group -> !group.isEmpty())
                            .toList(),
                    Long.parseLong(required(values, "pid")),
                    required(values, "base"),
                    required(values, "url"),
                    required(values, "token"),
                    values.getProperty("failure"));
        } catch (NumberFormatException e) {
            throw new IOException("it is damaged: " + e.getMessage(), e);
        }
    }

    /** Writes the file, for its owner alone. */
    public void write(Path file) throws IOException {
        AtomicFiles.writePrivate(file, encode(Map.of()));
    }

    /** Writes the file into a {@link SharedFolder}, where only its name protects it. */
    public void writeShared(Path file) throws IOException {
        writeShared(file, Map.of());
    }

    void writeShared(Path file, Map<String, String> more) throws IOException {
        SharedFolder.requireUnlistable(requireNonNull(file.getParent()));
        AtomicFiles.writeReadable(file, encode(more));
    }

    byte[] encode(Map<String, String> more) throws IOException {
        Map<String, String> values = new HashMap<>(Map.of(
                "version", VERSION,
                "name", name,
                "groups", String.join(",", groups),
                "pid", Long.toString(pid),
                "base", base,
                "url", url,
                "token", token));
        if (failure != null) {
            values.put("failure", failure);
        }
        values.putAll(more);
        return PropertiesFiles.encode(values);
    }

    @Override
    public String toString() {
        return name + " (process " + pid + ")";
    }
}
