package dev.catbell.common.files;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns the JDK's terse file errors into a cause and a remedy. */
public final class FileErrors {
    private FileErrors() {}

    /**
     * Explains a failure.
     *
     * @param verb what was tried, such as "read" or "write"
     */
    public static CatbellException explain(String verb, Path file, IOException cause) {
        return new CatbellException("Cannot " + verb + " " + file + ": " + reason(cause), cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "it does not exist. Check the path.";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied. Check its owner and rights.";
        }
        String detail = cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
        return requireNonNullElse(detail, cause.toString()) + ". Check the path, its rights and the free disk space.";
    }
}
