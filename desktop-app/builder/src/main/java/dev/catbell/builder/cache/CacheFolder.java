package dev.catbell.builder.cache;

import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The folder of cached outputs, which all projects share: one archive for each build, within a limit of bytes. An
 * archive is written under another name and then renamed, so a killed build leaves no half entry.
 */
public record CacheFolder(Path folder, long maxBytes) {
    private static final Pattern ENTRY = Pattern.compile("[0-9a-f]{32}\\.zip");
    private static final Pattern DRAFT = Pattern.compile("[0-9a-f]{32}\\.(\\d{1,18})\\.tmp");
    private static final Duration LONGEST_WRITE = Duration.ofHours(1);

    Path entry(String key) {
        return folder.resolve(key + ".zip");
    }

    /** The file in which this process writes an entry, before {@link #commit}. */
    Path draft(String key) throws IOException {
        AtomicFiles.createPrivateFolder(folder);
        removeAbandonedDrafts();
        return folder.resolve(key + "." + ProcessHandle.current().pid() + ".tmp");
    }

    /** Makes a draft an entry, and removes the entries that were used longest ago until all fit. */
    void commit(Path draft, String key) throws IOException {
        Files.deleteIfExists(entry(key));
        trimTo(maxBytes - Files.size(draft));
        Files.move(draft, entry(key), StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        markUsed(key);
        // Another lane may have added its entry meanwhile.
        trimTo(maxBytes);
    }

    void markUsed(String key) {
        entry(key).toFile().setLastModified(System.currentTimeMillis());
    }

    private void trimTo(long bytes) throws IOException {
        record Stored(Path file, long size, long used) {}
        List<Stored> newestFirst = Folders.list(folder).stream()
                .filter(file -> ENTRY.matcher(Folders.name(file)).matches())
                .map(file ->
                        new Stored(file, file.toFile().length(), file.toFile().lastModified()))
                .sorted(Comparator.comparingLong(Stored::used).reversed())
                .toList();
        long total = 0;
        for (Stored entry : newestFirst) {
            total += entry.size();
            if (total > bytes) {
                Files.deleteIfExists(entry.file());
            }
        }
    }

    private void removeAbandonedDrafts() throws IOException {
        for (Path file : Folders.list(folder)) {
            Matcher draft = DRAFT.matcher(Folders.name(file));
            // The age counts too, because a process id is used again.
            if (draft.matches()
                    && (ProcessHandle.of(Long.parseLong(draft.group(1))).isEmpty()
                            || System.currentTimeMillis() - file.toFile().lastModified() > LONGEST_WRITE.toMillis())) {
                Files.deleteIfExists(file);
            }
        }
    }
}
