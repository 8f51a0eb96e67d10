package dev.catbell.client.nodes;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the announcements of the nodes on this machine. */
public final class LocalNodes {
    /** Process start times are coarse, and some systems derive them from a drifting boot time. */
    private static final Duration CLOCK_SLACK = Duration.ofMinutes(5);

    private final CatbellHome home;

    /**
     * One file in the folder.
     *
     * @param announcement null if the file cannot be read
     * @param problem why not; otherwise empty
     * @param running whether the process that wrote it still runs
     */
    public record Found(
            Path file, Instant written, @Nullable Announcement announcement, String problem, boolean running) {}

    public LocalNodes(CatbellHome home) {
        this.home = home;
    }

    /** The nodes that run now. */
    public List<Announcement> running() {
        return scan().stream()
                .filter(Found::running)
                .map(Found::announcement)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The nodes that have given up starting since the given time. */
    public List<Announcement> gaveUpSince(Instant since) {
        return scan().stream()
                .filter(found -> !found.written().isBefore(since))
                .map(Found::announcement)
                .filter(announcement -> announcement != null && announcement.failure() != null)
                .toList();
    }

    /** Every file, also those that are stale or damaged. */
    public List<Found> scan() {
        List<Found> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(home.announcements())) {
            for (Path file : files) {
                if (file.toString().endsWith(Announcement.SUFFIX)) {
                    read(file).ifPresent(found::add);
                }
            }
        } catch (NoSuchFileException noNodeHasEverRun) {
            return List.of();
        } catch (IOException e) {
            throw FileErrors.explain("read", home.announcements(), e);
        }
        return found;
    }

    private static Optional<Found> read(Path file) {
        try {
            Instant written = Files.getLastModifiedTime(file).toInstant();
            Announcement announcement = Announcement.read(file);
            return Optional.of(new Found(
                    file,
                    written,
                    announcement,
                    "",
                    announcement.failure() == null && runs(announcement.pid(), written)));
        } catch (NoSuchFileException stoppedMeanwhile) {
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(new Found(
                    file,
                    Instant.EPOCH,
                    null,
                    requireNonNullElse(FileErrors.explain("read", file, e).getMessage(), ""),
                    false));
        }
    }

    /** A process that is younger than the file has only inherited the id. */
    private static boolean runs(long pid, Instant announced) {
        return ProcessHandle.of(pid)
                .filter(process -> !isZombie(process))
                .filter(process -> process.info()
                        .startInstant()
                        .map(start -> start.isBefore(announced.plus(CLOCK_SLACK)))
                        .orElse(true))
                .isPresent();
    }

    /** In a container without an init process, a killed server stays in the process table. */
    private static boolean isZombie(ProcessHandle process) {
        try {
            String stat = Files.readString(
                    Path.of("/proc", Long.toString(process.pid()), "stat"), StandardCharsets.ISO_8859_1);
            return stat.startsWith(") Z", stat.lastIndexOf(')'));
        } catch (IOException notLinux) {
            return false;
        }
    }
}
