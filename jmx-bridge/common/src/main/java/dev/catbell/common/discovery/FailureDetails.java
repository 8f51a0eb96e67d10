package dev.catbell.common.discovery;

import dev.catbell.common.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/**
 * What the {@link Announcement} of a failed start holds besides its cause.
 *
 * @param trace with secrets masked; empty if there is none
 * @param application tells one Spring Boot application from others in the same folder; empty for a Tomcat
 * @param named false if it failed before it had read its name, so that it may go by another when it runs
 */
public record FailureDetails(String trace, String application, boolean named) {
    /** Reads them from an announcement's file. That of an earlier release has none, and the next start may have deleted it. */
    public static FailureDetails readIfThere(Path file) {
        Properties values;
        try {
            values = PropertiesFiles.read(file);
        } catch (IOException gone) {
            values = new Properties();
        }
        return new FailureDetails(
                values.getProperty("trace", ""),
                values.getProperty("application", ""),
                !"false".equals(values.getProperty("named")));
    }

    /** Writes the announcement of a failure with these details, for its owner alone. */
    public void write(Announcement failed, Path file) throws IOException {
        AtomicFiles.writePrivate(file, failed.encode(keys()));
    }

    /** The same, into a {@link SharedFolder}. */
    public void writeShared(Announcement failed, Path file) throws IOException {
        failed.writeShared(file, keys());
    }

    private Map<String, String> keys() {
        return Map.of("trace", trace, "application", application, "named", Boolean.toString(named));
    }
}
