package dev.catbell.client.attach;

import dev.catbell.client.install.Distribution;
import dev.catbell.client.internal.jvm.EntryJar;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.AttachFolder;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * The folders in {@code CATBELL_HOME/attach}, one for each request. Each has its own copy of the jars, so that
 * updating Catbell does not replace them under a running server.
 */
final class AttachFolders {
    private static final String NAME = "attach";
    private final CatbellHome home;
    private final Distribution distribution;

    AttachFolders(CatbellHome home, Distribution distribution) {
        this.home = home;
        this.distribution = distribution;
    }

    /** The listener gets these attributes, and the home. */
    AttachFolder forAttach(long pid, Map<String, String> attributes) {
        try {
            Path plainHome = PlainHome.of(home, pid);
            AttachFolder folder = create(pid, plainHome);
            Path relay = distribution.share().resolve(Distribution.RELAY);
            if (Files.exists(relay)) {
                Files.copy(relay, folder.root().resolve(Distribution.RELAY));
            }
            Map<String, String> request = new HashMap<>(attributes);
            request.put("home", plainHome.toString());
            folder.writeRequest(request);
            return folder;
        } catch (IOException e) {
            throw FileErrors.explain("write to", parent(), e);
        }
    }

    AttachFolder forDetach(long pid) {
        try {
            AttachFolder folder = create(pid, PlainHome.of(home, pid));
            folder.writeDetachRequest();
            return folder;
        } catch (IOException e) {
            throw FileErrors.explain("write to", parent(), e);
        }
    }

    /** Only the folder of a successful attach is kept. */
    boolean isAttached(long pid) {
        return of(pid).findAny().isPresent();
    }

    void deleteAll(long pid) {
        of(pid).map(AttachFolder::new).forEach(this::delete);
    }

    /** Windows keeps a jar that a server has open. It goes with the first request after that server has ended. */
    void delete(AttachFolder folder) {
        Folders.list(folder.root()).forEach(file -> file.toFile().delete());
        folder.root().toFile().delete();
    }

    private Path parent() {
        return PlainHome.forAgents(home).resolve(NAME);
    }

    private Stream<Path> of(long pid) {
        return Folders.list(parent()).stream()
                .filter(folder -> Folders.name(folder).startsWith(pid + "-"));
    }

    private AttachFolder create(long pid, Path plainHome) throws IOException {
        Path own = parent();
        Path parent = plainHome.equals(home.root()) ? own : plainHome.resolve(NAME);
        if (parent.toString().contains("=")) {
            throw new CatbellException("Java cannot load an agent from a path with '=' in it, such as " + parent
                    + ". Set CATBELL_HOME to another folder.");
        }
        deleteThoseOfEndedServers(own);
        AtomicFiles.createPrivateFolder(own);
        Path root = Files.createDirectory(parent.resolve(
                pid + "-" + Long.toHexString(ThreadLocalRandom.current().nextLong())));
        Path listener = Files.copy(distribution.file(Distribution.LISTENER), root.resolve(Distribution.LISTENER));
        Files.write(root.resolve(AttachFolder.ENTRY_JAR), EntryJar.from(listener));
        return new AttachFolder(root);
    }

    private void deleteThoseOfEndedServers(Path parent) {
        for (Path folder : Folders.list(parent)) {
            String pid = Folders.name(folder).replaceFirst("-.*", "");
            if (pid.matches("\\d{1,18}")
                    && ProcessHandle.of(Long.parseLong(pid)).isEmpty()) {
                delete(new AttachFolder(folder));
            }
        }
    }
}
