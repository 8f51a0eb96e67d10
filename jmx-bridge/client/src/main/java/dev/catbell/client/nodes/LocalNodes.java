package dev.catbell.client.nodes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Groups;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.discovery.FailureDetails;
import dev.catbell.common.discovery.SharedFolder;
import dev.catbell.common.files.AccessLists;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import dev.catbell.common.process.ProcessIds;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
        Set<String> addresses = new HashSet<>();
        return scan().stream()
                .filter(Found::running)
                .map(Found::announcement)
                .filter(Objects::nonNull)
                // A server may have announced itself both here and in a shared folder. Not distinct(), because linking
                // a record's hashCode would slow every command.
                .filter(announcement -> addresses.add(announcement.url()))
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

    /**
     * The newest failed start of each server that the target means, unless that has started since; newest first. One that
     * failed before it knew its name may be any node that is asked for and does not run.
     */
    List<Found> failedStarts(Target target) {
        List<Found> files = scan().stream()
                .filter(found -> found.announcement() != null)
                .sorted(Comparator.comparing(Found::written).reversed())
                .toList();
        boolean targetRuns = files.stream().anyMatch(found -> found.running() && isMeant(found, target));
        Set<String> newer = new HashSet<>();
        List<Found> failed = new ArrayList<>();
        for (Found found : files) {
            Announcement node = requireNonNull(found.announcement());
            if (newer.add(node.name())
                    && node.failure() != null
                    && (isMeant(found, target)
                            || (!targetRuns
                                    && Groups.overlap(target.groups(), node.groups())
                                    && !FailureDetails.readIfThere(found.file()).named()))) {
                failed.add(found);
            }
        }
        return failed;
    }

    private static boolean isMeant(Found found, Target target) {
        Announcement node = requireNonNull(found.announcement());
        return target.mayMean(node.name()) && Groups.overlap(target.groups(), node.groups());
    }

    /** The files of the nodes that ended without stopping, and have not been started since. */
    List<Found> died() {
        List<Found> all =
                scan().stream().filter(found -> found.announcement() != null).toList();
        return all.stream()
                .filter(found ->
                        !found.running() && requireNonNull(found.announcement()).failure() == null)
                .filter(found -> all.stream()
                        .noneMatch(later -> later.written().isAfter(found.written()) && isOfOneServer(later, found)))
                // A node that stops deletes its file just before its process ends.
                .filter(found -> Files.exists(found.file()))
                .toList();
    }

    /** The folder that it looks in. */
    public CatbellHome home() {
        return home;
    }

    private static boolean isOfOneServer(Found one, Found other) {
        Announcement first = requireNonNull(one.announcement());
        Announcement second = requireNonNull(other.announcement());
        return first.pid() != second.pid()
                && first.name().equals(second.name())
                && first.base().equals(second.base());
    }

    /** The bases of the servers that run as other users and were set up to let this one in. */
    public Set<Path> sharedServers() {
        Set<Path> bases = new HashSet<>();
        for (Path note : Folders.list(home.announcements())) {
            try {
                SharedFolder shared = note.toString().endsWith(SharedFolder.SUFFIX) ? SharedFolder.read(note) : null;
                if (shared != null && Files.isDirectory(shared.folder())) {
                    bases.add(Folders.real(shared.base()));
                }
            } catch (IOException reportedByScan) {
                // The others are still of use.
            }
        }
        return bases;
    }

    /** Every file, also those that are stale or damaged. */
    public List<Found> scan() {
        List<Found> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(home.announcements())) {
            for (Path file : files) {
                if (file.toString().endsWith(Announcement.SUFFIX)) {
                    read(file).ifPresent(found::add);
                } else if (file.toString().endsWith(SharedFolder.SUFFIX)) {
                    found.addAll(readShared(file));
                }
            }
        } catch (NoSuchFileException noNodeHasEverRun) {
            return List.of();
        } catch (IOException e) {
            throw FileErrors.explain("read", home.announcements(), e);
        }
        return found;
    }

    /** The server cannot list the folder, so it is left to this side to delete what its earlier starts left. */
    private static List<Found> readShared(Path note) {
        SharedFolder shared;
        try {
            shared = SharedFolder.read(note);
        } catch (IOException e) {
            return List.of(unreadable(note, e));
        }
        List<Found> found = Folders.list(shared.folder()).stream()
                .filter(file -> file.toString().endsWith(Announcement.SUFFIX) && isOwnedBy(file, shared.serverUser()))
                .flatMap(file -> read(file).stream())
                .toList();
        Instant latest =
                found.stream().map(Found::written).max(Instant::compareTo).orElse(Instant.EPOCH);
        return found.stream()
                .filter(one -> one.running()
                        || !one.written().isBefore(latest)
                        || !one.file().toFile().delete())
                .toList();
    }

    /** Others in the server's group can add files too. An access list lets nobody else add any. */
    private static boolean isOwnedBy(Path file, String user) {
        if (AccessLists.govern(file)) {
            return true;
        }
        try {
            return Files.getOwner(file, LinkOption.NOFOLLOW_LINKS)
                    .equals(file.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(user));
        } catch (IOException stoppedMeanwhile) {
            return false;
        }
    }

    private static Found unreadable(Path file, IOException cause) {
        return new Found(
                file,
                Instant.EPOCH,
                null,
                requireNonNullElse(FileErrors.explain("read", file, cause).getMessage(), ""),
                false);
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
            return Optional.of(unreadable(file, e));
        }
    }

    /** A process that is younger than the file has only inherited the id. */
    private static boolean runs(long pid, Instant announced) {
        return ProcessIds.find(pid)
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
