package dev.catbell.builder.output;

import java.nio.file.Path;
import java.util.Optional;

/**
 * An error that a tool reported.
 *
 * @param message the line, trimmed and without Ant's task label
 * @param file the file that it names, made absolute; it need not exist
 * @param line counted from 1, or 0 if unknown
 * @param column counted from 1, or 0 if unknown
 */
public record Problem(String message, Optional<Path> file, int line, int column) {}
