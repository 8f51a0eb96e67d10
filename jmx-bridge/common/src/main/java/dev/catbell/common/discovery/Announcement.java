package dev.catbell.common.discovery;

import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
        Properties values = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            values.load(in);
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
        } catch (IllegalArgumentException e) {
            throw new IOException("it is damaged: " + e.getMessage(), e);
        }
    }

    /** Writes the file, for its owner alone. */
    public void write(Path file) throws IOException {
        Properties values = new Properties();
        values.putAll(Map.of(
                "version", VERSION,
                "name", name,
                "groups", String.join(",", groups),
                "pid", Long.toString(pid),
                "base", base,
                "url", url,
                "token", token));
        if (failure != null) {
            values.setProperty("failure", failure);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        values.store(bytes, null);
        AtomicFiles.writePrivate(file, bytes.toByteArray());
    }

    @Override
    public String toString() {
        return name + " (process " + pid + ")";
    }

    private static String required(Properties values, String key) {
        String value = values.getProperty(key);
        if (value == null) {
            throw new IllegalArgumentException("'" + key + "' is missing");
        }
        return value;
    }
}
