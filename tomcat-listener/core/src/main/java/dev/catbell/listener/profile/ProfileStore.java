package dev.catbell.listener.profile;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.common.CatbellException;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The last profiles, in memory and in the node's state folder. Redeploys never push out the server's own starts. */
final class ProfileStore {
    static final String FILE = "starts.profiles";
    private static final int KEPT_OF_EACH = 5;

    private final StateFolder folder;
    private final ServerLog log;
    private @Nullable List<ProfileFormat.Stored> stored;

    ProfileStore(StateFolder folder, ServerLog log) {
        this.folder = folder;
        this.log = log;
    }

    /** Newest first. */
    synchronized List<StartProfile> profiles() {
        return stored().stream().map(one -> one.profile).toList();
    }

    synchronized Optional<List<FlameFrame>> flameGraph(long id) {
        return stored().stream()
                .filter(one -> one.profile.id() == id)
                .findFirst()
                .map(one -> ProfileFormat.decodeFlames(one.flames));
    }

    synchronized long nextId() {
        return stored().stream().mapToLong(one -> one.profile.id()).max().orElse(0) + 1;
    }

    synchronized void add(StartProfile profile, List<FlameFrame> flames) {
        List<ProfileFormat.Stored> all = stored();
        all.add(0, new ProfileFormat.Stored(profile, ProfileFormat.encodeFlames(flames)));
        all.removeAll(all.stream()
                .filter(one -> one.profile.redeployed().isEmpty()
                        == profile.redeployed().isEmpty())
                .skip(KEPT_OF_EACH)
                .toList());
        try {
            folder.replace(FILE, ProfileFormat.encode(all));
        } catch (CatbellException e) {
            log.warn("The start-up profile is kept in memory only. " + e.getMessage());
        }
    }

    private List<ProfileFormat.Stored> stored() {
        if (stored == null) {
            stored = new ArrayList<>();
            try {
                byte[] file = folder.read(FILE);
                stored.addAll(file.length == 0 ? List.of() : ProfileFormat.decode(file));
            } catch (IOException | CatbellException e) {
                log.warn("The profiles of earlier starts in " + FILE + " cannot be read, and will be replaced: "
                        + e.getMessage());
            }
        }
        return stored;
    }
}
