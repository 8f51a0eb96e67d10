package dev.catbell.listener.identity;

import dev.catbell.common.files.CatbellHome;
import dev.catbell.listener.host.ListenerSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * Where a node may write. A container's root is often read-only, and its user may have no home. For these, {@code catbell
 * attach} names a spare folder.
 */
public final class LastingFolders {
    private LastingFolders() {}

    /** {@code CATBELL_HOME}, or the one that {@code catbell attach} has passed. */
    public static CatbellHome home(ListenerSettings settings) {
        Optional<String> named = settings.get("home");
        Path usersHome = Path.of(System.getProperty("user.home", ""));
        boolean usable = usersHome.isAbsolute() && Files.isWritable(usersHome);
        return CatbellHome.of(Map.of(
                "CATBELL_HOME",
                named.or(() -> usable ? Optional.empty() : settings.get("spareDir"))
                        .orElse("")));
    }

    /** A Tomcat's folder for the journal. */
    static Path state(ListenerSettings settings, Path base) {
        Optional<String> named = settings.get("stateDir");
        if (named.isPresent() || Files.isWritable(base)) {
            return base.resolve(named.orElse("catbell"));
        }
        return settings.get("spareDir")
                .filter(spare -> !Files.isWritable(base.resolve("work")))
                .map(spare -> Path.of(
                        spare, "servers", Integer.toHexString(base.toString().hashCode())))
                .orElse(base.resolve("work/catbell"));
    }
}
