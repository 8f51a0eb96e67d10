package dev.catbell.listener.discovery;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.node.Hook;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.listener.identity.NodeIdentity;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens the local connector, and keeps the file that tells the app of it. */
public final class Announcer {
    private static final String HOOK = "Local connector";

    private final NodeIdentity identity;
    private final Path folder;
    private @Nullable LocalConnector connector;
    private @Nullable Announcement written;
    private boolean closed;
    private volatile Optional<Hook> hook = Optional.empty();

    public Announcer(NodeIdentity identity, CatbellHome home) {
        this.identity = identity;
        folder = home.announcements();
    }

    /** This may take seconds where the host's name resolves slowly. */
    public void open() {
        try {
            LocalConnector opened = new LocalConnector();
            if (adopt(opened)) {
                hook = Optional.of(new Hook(HOOK, true, "Announced in " + folder));
                removeEarlierStarts();
            } else {
                opened.close();
            }
        } catch (IOException e) {
            String why = FileErrors.explain("announce this node in", folder, e).getMessage()
                    + " CATBELL_HOME names another folder.";
            hook = Optional.of(new Hook(HOOK, false, why));
            close(null);
            throw new CatbellException(why, e);
        }
    }

    /** Nothing where the connector is switched off. */
    public Optional<Hook> hook() {
        return hook;
    }

    /** Announces again if the name or the groups have changed, or somebody has deleted the file. */
    public synchronized void refresh() {
        try {
            if (connector != null) {
                write(connector, null);
            }
        } catch (IOException e) {
            throw FileErrors.explain("write", file(), e);
        }
    }

    /**
     * Closes the connector.
     *
     * @param failure why start-up was given up, to be left in the file; null to delete the file
     */
    public synchronized void close(@Nullable String failure) {
        closed = true;
        LocalConnector open = connector;
        connector = null;
        if (open == null) {
            return;
        }
        try {
            if (failure != null) {
                write(open, failure);
            } else if (written != null) {
                Files.deleteIfExists(file());
            }
        } catch (IOException e) {
            throw FileErrors.explain("write", file(), e);
        } finally {
            open.close();
        }
    }

    private synchronized boolean adopt(LocalConnector opened) throws IOException {
        if (!closed) {
            connector = opened;
            write(opened, null);
        }
        return !closed;
    }

    private void write(LocalConnector open, @Nullable String failure) throws IOException {
        // Compared field by field, because a record's equals is costly to link while the server starts.
        boolean same = written != null
                && failure == null
                && written.name().equals(identity.name())
                && written.groups().equals(identity.groups());
        if (!same || !Files.exists(file())) {
            Announcement announcement = new Announcement(
                    identity.name(),
                    identity.groups(),
                    ProcessHandle.current().pid(),
                    identity.base().toString(),
                    open.url(),
                    open.token(),
                    failure);
            announcement.write(file());
            written = announcement;
        }
    }

    private Path file() {
        return folder.resolve(filePrefix() + ProcessHandle.current().pid() + Announcement.SUFFIX);
    }

    private String filePrefix() {
        return Integer.toHexString(identity.base().toString().hashCode()) + "-";
    }

    /** Deletes what this same server left when it was killed or gave up. */
    private void removeEarlierStarts() {
        for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            if (file.getName().startsWith(filePrefix()) && !file.toPath().equals(file())) {
                try {
                    if (ProcessHandle.of(Announcement.read(file.toPath()).pid()).isEmpty()) {
                        Files.delete(file.toPath());
                    }
                } catch (IOException goneOrDamaged) {
                    // The app clears such files away too.
                }
            }
        }
    }
}
