package dev.catbell.builder.state;

import dev.catbell.builder.recipe.FileSet;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Visits the files of a set on all cores, and follows links. */
final class FileWalk {
    private static final int MAX_FILES = 500_000;
    private static final int FILES_PER_TASK = 256;
    private static final Set<String> NEVER_TRACKED = Set.of(
            "node_modules",
            ".git",
            ".svn",
            ".hg",
            ".idea",
            ".DS_Store",
            ".angular",
            ".cache",
            ".parcel-cache",
            ".turbo",
            ".nx",
            ".gradle",
            ".astro",
            ".rollup.cache");

    /** Told of each file, from any thread, with no attributes if they cannot be read. */
    interface Visitor {
        void visit(Path file, @Nullable BasicFileAttributes attributes);
    }

    /** The folders that lead to a file, by which a link into a circle is known. */
    private record Trail(Object key, @Nullable Trail above) {
        boolean passes(Object other) {
            return key.equals(other) || (above != null && above.passes(other));
        }
    }

    private final Glob included;
    private final Visitor visitor;
    private final AtomicInteger count = new AtomicInteger();

    private FileWalk(Glob included, Visitor visitor) {
        this.included = included;
        this.visitor = visitor;
    }

    static void over(FileSet files, Visitor visitor) {
        for (Glob glob : files.included()) {
            new FileWalk(glob, visitor).visit(List.of(glob.base()), files.excluded(), null);
        }
    }

    /** Whether a name is that of installed packages, of version control, or of a tool's cache. */
    static boolean isNeverTracked(String name) {
        return NEVER_TRACKED.contains(name);
    }

    private void visit(List<Path> paths, List<Glob> excluded, @Nullable Trail trail) {
        List<ForkJoinTask<?>> tasks = new ArrayList<>();
        for (Path path : paths) {
            if (matchesAny(excluded, path) || (trail != null && isNeverTracked(Folders.name(path)))) {
                continue;
            }
            try {
                BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
                if (attributes.isDirectory() && included.reaches(path)) {
                    enter(path, attributes, excluded, trail, tasks);
                } else if (attributes.isRegularFile() && (included.isLiteral() || included.matches(path))) {
                    found(path, attributes);
                }
            } catch (IOException | DirectoryIteratorException e) {
                // What is missing, or a link that leads nowhere, is no file. What may not be read is one.
                if (e instanceof AccessDeniedException ? included.matches(path) : Files.exists(path)) {
                    found(path, null);
                }
            }
        }
        ForkJoinTask.invokeAll(tasks);
    }

    private void enter(
            Path folder,
            BasicFileAttributes attributes,
            List<Glob> excluded,
            @Nullable Trail trail,
            List<ForkJoinTask<?>> tasks)
            throws IOException {
        Object key = attributes.fileKey() == null ? folder.toRealPath() : attributes.fileKey();
        if (trail != null && trail.passes(key)) {
            return;
        }
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listed = Files.newDirectoryStream(folder)) {
            listed.forEach(entries::add);
        }
        List<Glob> relevant = excluded.isEmpty()
                ? excluded
                : excluded.stream().filter(glob -> glob.reaches(folder)).toList();
        for (int start = 0; start < entries.size(); start += FILES_PER_TASK) {
            List<Path> batch = entries.subList(start, Math.min(entries.size(), start + FILES_PER_TASK));
            tasks.add(ForkJoinTask.adapt(() -> visit(batch, relevant, new Trail(key, trail))));
        }
    }

    private void found(Path file, @Nullable BasicFileAttributes attributes) {
        if (count.incrementAndGet() > MAX_FILES) {
            throw new CatbellException(included.base() + " holds more than the limit of 500,000 files."
                    + " Narrow \"inputs\" or \"outputs\" in catbell.json.");
        }
        visitor.visit(file, attributes);
    }

    private static boolean matchesAny(List<Glob> globs, Path path) {
        for (Glob glob : globs) {
            if (glob.matches(path)) {
                return true;
            }
        }
        return false;
    }
}
