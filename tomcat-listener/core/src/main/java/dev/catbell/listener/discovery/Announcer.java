package dev.catbell.listener.discovery;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.node.Hook;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.discovery.FailureDetails;
import dev.catbell.common.discovery.SharedFolder;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.RequiredModules;
import dev.catbell.listener.identity.NodeIdentity;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Opens the local connector, and keeps the files that tell the app of it. */
public final class Announcer {
    private static final String HOOK = "Local connector";

    private final NodeIdentity identity;
    private final Path folder;
    private final List<String> sharedFolders;
    /** Those that could be written when the connector opened. */
    private final List<Path> files = new ArrayList<>();

    private @Nullable LocalConnector connector;
    private @Nullable Announcement written;
    private @Nullable FailureDetails detailsOfFailure;
    private boolean closed;
    private volatile Optional<Hook> hook = Optional.empty();

    /** {@code sharedFolders} are those of other users; see {@link SharedFolder}. */
    public Announcer(NodeIdentity identity, CatbellHome home, List<String> sharedFolders) {
        this.identity = identity;
        this.sharedFolders = sharedFolders;
        folder = home.announcements();
    }

    /** What a Spring Boot application is known by before it has read its own name; see {@link FailureDetails#application}. */
    public static String application(String mainClass, ListenerSettings settings) {
        return (mainClass + " " + settings.get("nodeName").orElse("")).strip();
    }

    /** This may take seconds where the host's name resolves slowly. */
    public void open() {
        LocalConnector opened;
        try {
            opened = new LocalConnector();
        } catch (IOException e) {
            throw failure("The local connector could not be opened on 127.0.0.1: " + e.getMessage());
        } catch (RuntimeException | LinkageError e) {
            throw failure("The local connector could not be opened. "
                    + requireNonNullElse(RequiredModules.lack(), e.toString()));
        }
        if (adopt(opened)) {
            removeEarlierStarts();
        } else {
            opened.close();
        }
    }

    /** Nothing where the connector is switched off. */
    public Optional<Hook> hook() {
        return hook;
    }

    /** Announces again if the name or the groups have changed, or somebody has deleted a file. */
    public synchronized void refresh() {
        if (connector == null) {
            return;
        }
        // Compared field by field, because a record's equals is costly to link while the server starts.
        boolean same = written != null
                && written.name().equals(identity.name())
                && written.groups().equals(identity.groups());
        if (!same || !files.stream().allMatch(Files::exists)) {
            writeAll(announcement(connector.url(), connector.token(), null));
        }
    }

    /** Leaves the cause of a start that has failed before there was a connector to open. */
    public synchronized void leave(String failure, FailureDetails details) {
        detailsOfFailure = details;
        removeEarlierStarts();
        List<String> problems = beginAll(announcement("", "", failure));
        if (!problems.isEmpty()) {
            throw new CatbellException(String.join(" ", problems));
        }
    }

    /** Deletes the failure that an application has left, because it is starting again. */
    public void forgetFailureOf(String application) {
        removeFiles(file -> FailureDetails.readIfThere(file).application().equals(application));
    }

    /** Closes the connector, and deletes the files. */
    public synchronized void close() {
        closeConnector(open -> files.forEach(Announcer::delete));
    }

    /**
     * Closes the connector, and leaves in the files why start-up was given up.
     */
    public synchronized void close(String failure, FailureDetails details) {
        detailsOfFailure = details;
        closeConnector(open -> writeAll(announcement(open.url(), open.token(), failure)));
    }

    private void closeConnector(Consumer<LocalConnector> lastWords) {
        closed = true;
        LocalConnector open = connector;
        connector = null;
        if (open == null) {
            return;
        }
        try {
            lastWords.accept(open);
        } finally {
            open.close();
        }
    }

    /** A service's own user often has no home. That is no problem where another user has a shared folder. */
    private synchronized boolean adopt(LocalConnector opened) {
        if (closed) {
            return false;
        }
        connector = opened;
        List<String> problems = beginAll(announcement(opened.url(), opened.token(), null));
        if (files.isEmpty()) {
            close();
        }
        if (!problems.isEmpty()) {
            throw failure(String.join(" ", problems));
        }
        hook = Optional.of(new Hook(
                HOOK,
                true,
                files.stream()
                        .map(file -> String.valueOf(file.getParent()))
                        .collect(Collectors.joining(" and ", "Announced in ", ""))));
        return true;
    }

    private List<String> beginAll(Announcement announcement) {
        List<String> problems = new ArrayList<>();
        for (String shared : sharedFolders) {
            Path file = identity.base().resolve(shared).resolve(UUID.randomUUID() + Announcement.SUFFIX);
            begin(file, announcement).ifPresent(why -> problems.add(why + " Run 'catbell install' again."));
        }
        begin(ownFile(), announcement)
                .filter(why -> sharedFolders.isEmpty())
                .ifPresent(why -> problems.add(why + " CATBELL_HOME names another folder."));
        written = announcement;
        return problems;
    }

    /** Writes a file for the first time, and tells why that failed, if it did. */
    private Optional<String> begin(Path file, Announcement announcement) {
        try {
            write(file, announcement);
            files.add(file);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.ofNullable(explain("announce this node in", file, e).getMessage());
        }
    }

    private void writeAll(Announcement announcement) {
        for (Path file : files) {
            try {
                write(file, announcement);
            } catch (IOException e) {
                throw explain("write to", file, e);
            }
        }
        written = announcement;
    }

    private void write(Path file, Announcement announcement) throws IOException {
        boolean own = file.equals(ownFile());
        if (detailsOfFailure != null && own) {
            detailsOfFailure.write(announcement, file);
        } else if (detailsOfFailure != null) {
            detailsOfFailure.writeShared(announcement, file);
        } else if (own) {
            announcement.write(file);
        } else {
            announcement.writeShared(file);
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw explain("write to", file, e);
        }
    }

    /** It names the folder alone, because the name of a file in a shared folder is a secret. */
    private static CatbellException explain(String verb, Path file, IOException cause) {
        return FileErrors.explain(verb, requireNonNullElse(file.getParent(), file), cause);
    }

    private CatbellException failure(String why) {
        hook = Optional.of(new Hook(HOOK, false, why));
        return new CatbellException(why);
    }

    private Announcement announcement(String url, String token, @Nullable String failure) {
        return new Announcement(
                identity.name(),
                identity.groups(),
                ProcessHandle.current().pid(),
                identity.base().toString(),
                url,
                token,
                failure);
    }

    private Path ownFile() {
        return folder.resolve(filePrefix() + ProcessHandle.current().pid() + Announcement.SUFFIX);
    }

    private String filePrefix() {
        return Integer.toHexString(identity.base().toString().hashCode()) + "-";
    }

    /** Deletes what this same server left when it was killed or gave up. Spring Boot applications may share a folder. */
    private void removeEarlierStarts() {
        removeFiles(file -> {
            Announcement left = Announcement.read(file);
            return !file.equals(ownFile())
                    && ProcessHandle.of(left.pid()).isEmpty()
                    && (left.name().equals(identity.name())
                            || (left.failure() != null
                                    && FailureDetails.readIfThere(file)
                                            .application()
                                            .isEmpty()));
        });
    }

    private interface FileTest {
        boolean passes(Path file) throws IOException;
    }

    /** Deletes those of the files of this server's folder that pass a test. */
    private void removeFiles(FileTest obsolete) {
        for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            if (file.getName().startsWith(filePrefix())) {
                try {
                    if (obsolete.passes(file.toPath())) {
                        Files.delete(file.toPath());
                    }
                } catch (IOException goneOrDamaged) {
                    // The doctor reports a damaged file.
                }
            }
        }
    }
}
