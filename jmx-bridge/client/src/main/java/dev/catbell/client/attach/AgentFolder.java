package dev.catbell.client.attach;

import dev.catbell.client.install.Distribution;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * {@code CATBELL_HOME/agent}: the listener for {@code -javaagent}. A JVM refuses to start without its agent's jar, so
 * this path must outlast the installation's own, which changes with an update.
 */
record AgentFolder(CatbellHome home, Distribution distribution) {
    /** Brings the folder up to date, and gives the listener's jar. */
    Path listener() {
        Path folder = PlainHome.forAgents(home).resolve("agent");
        try {
            AtomicFiles.createPrivateFolder(folder);
            copy(distribution.file(Distribution.LISTENER), folder);
            if (Files.exists(distribution.share().resolve(Distribution.RELAY))) {
                copy(distribution.file(Distribution.RELAY), folder);
            }
        } catch (IOException e) {
            // Windows keeps a jar that a server has open, and the older one still works.
            if (!Files.exists(folder.resolve(Distribution.LISTENER))) {
                throw FileErrors.explain("write to", folder, e);
            }
        }
        return folder.resolve(Distribution.LISTENER);
    }

    /** The same in passing, for a command that has other work. */
    void refresh() {
        try {
            listener();
        } catch (CatbellException toldWhenThePathIsAskedFor) {
            // Listing and building need no such folder.
        }
    }

    /** A server that runs the older file keeps it, since it is replaced and not written over. */
    private static void copy(Path jar, Path folder) throws IOException {
        Path copy = folder.resolve(jar.getFileName());
        if (!Files.exists(copy) || Files.mismatch(jar, copy) >= 0) {
            AtomicFiles.copy(jar, copy);
        }
    }
}
