package dev.catbell.client.internal.output;

import dev.catbell.client.store.OutputFiles;
import java.nio.file.Path;

/** Where text for a person goes: a terminal, or a file of the report. */
public interface Page {
    /** Gives a result, which may have several lines. */
    void say(String text);

    /** Gives a warning or a remark, apart from the results. */
    void warn(String text);

    /** Gives a remark that only a person at a console should see, because it would be in a script's way. */
    default void hint(String text) {}

    /** Gives a result that ends with its own line end, such as an export. */
    default void print(String text) {
        text.lines().forEach(this::say);
    }

    /** Writes a text to the file that the user has named, and says so. */
    default void save(Path file, String text) {
        OutputFiles.write(file, text);
        warn("Wrote " + file + ".");
    }
}
