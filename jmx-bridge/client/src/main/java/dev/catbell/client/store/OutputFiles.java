package dev.catbell.client.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.nio.file.Path;

/** Writes the files that users ask for, such as exports. */
public final class OutputFiles {
    private OutputFiles() {}

    /**
     * Writes text as UTF-8, atomically.
     *
     * @throws CatbellException if it cannot
     */
    public static void write(Path file, String text) {
        try {
            AtomicFiles.write(file, text.getBytes(UTF_8));
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
    }
}
