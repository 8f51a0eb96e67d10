package dev.catbell.gui.files;

import java.nio.file.Path;
import java.util.Optional;

/** Lets the user name a file or folder. Each method gives nothing if the user cancels. */
public interface FilePicker {
    /** A file to read. */
    Optional<Path> open(String title);

    /** A file to write. */
    Optional<Path> save(String suggestedName);

    /** A folder. */
    Optional<Path> folder(String title);
}
