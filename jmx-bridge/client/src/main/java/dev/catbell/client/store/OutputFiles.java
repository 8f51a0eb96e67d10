package dev.catbell.client.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.client.internal.text.PrintableText;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes the files that users ask for, such as exports. */
public final class OutputFiles {
    private OutputFiles() {}

    /**
     * Writes text as UTF-8, with its control characters as escapes.
     *
     * @throws CatbellException if it cannot
     */
    public static void write(Path file, String text) {
        write(file, PrintableText.of(text).getBytes(UTF_8));
    }

    /**
     * Replaces a file atomically, or writes into a pipe or a device, which stays what it is.
     *
     * @throws CatbellException if it cannot
     */
    public static void write(Path file, byte[] content) {
        if (Files.isDirectory(file)) {
            throw new CatbellException(file + " is a folder. Name a file.");
        }
        try {
            if (isStream(file)) {
                Files.write(file, content, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
            } else {
                AtomicFiles.write(file, content);
            }
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
    }

    /** A name such as /dev/stdout may lead to a regular file, but one that the shell holds open. */
    private static boolean isStream(Path file) {
        return (Files.exists(file) && !Files.isRegularFile(file))
                || file.toAbsolutePath().normalize().toString().matches("/dev/std(out|err)|/(dev|proc/[^/]+)/fd/\\d+");
    }
}
