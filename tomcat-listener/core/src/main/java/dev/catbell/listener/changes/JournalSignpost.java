package dev.catbell.listener.changes;

import dev.catbell.common.changes.JournalNames;
import dev.catbell.common.discovery.JournalPointer;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link JournalPointer} in the user's home for as long as this node has a change that outlasts a restart. */
public final class JournalSignpost {
    private final CatbellHome home;
    private final NodeIdentity identity;
    private final StateFolder folder;

    /** What the file says; empty if there is none, and null until that is known. */
    private @Nullable List<String> shown;

    public JournalSignpost(CatbellHome home, NodeIdentity identity, StateFolder folder) {
        this.home = home;
        this.identity = identity;
        this.folder = folder;
    }

    synchronized void update(boolean holdsDurable) {
        // A read-only node takes no undo while it is stopped either.
        boolean needed = holdsDurable && !identity.readOnly();
        List<String> wanted = new ArrayList<>();
        if (needed) {
            wanted.add(identity.name());
            wanted.addAll(identity.groups());
        }
        // The lock on the folder is what tells the app that the node still runs.
        if (wanted.equals(shown) || (needed && !folder.tryClaim())) {
            return;
        }
        shown = wanted;
        JournalPointer pointer = new JournalPointer(
                identity.name(), identity.groups(), ProcessHandle.current().pid(), folder.path());
        try {
            if (needed) {
                pointer.write(home, JournalPointer.Purpose.CHANGES);
            } else if (!folder.has(JournalNames.FILE) || folder.tryClaim()) {
                pointer.delete(home, JournalPointer.Purpose.CHANGES);
            }
        } catch (IOException noHome) {
            // A service's own user often has none. An undo then reaches this node once it runs.
        }
    }
}
