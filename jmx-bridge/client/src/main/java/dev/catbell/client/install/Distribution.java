package dev.catbell.client.install;

import dev.catbell.common.CatbellException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The files that Catbell ships for servers.
 *
 * @param share the folder that holds them
 */
public record Distribution(Path share) {
    /** The listener's file name, here and in a server. */
    public static final String LISTENER = "catbell-listener.jar";
    /** The relay's file name, here and in a server. */
    public static final String RELAY = "catbell-relay.jar";

    /** The folder {@code share} beside the running application's jars. */
    public static Distribution ofThisApplication() {
        try {
            Path jar = Path.of(Distribution.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return new Distribution(jar.resolveSibling("share"));
        } catch (URISyntaxException e) {
            throw new IllegalStateException("A class path entry is always a valid URI", e);
        }
    }

    /**
     * One of the files.
     *
     * @throws CatbellException if it is missing
     */
    public Path file(String name) {
        Path file = share.resolve(name);
        if (!Files.exists(file)) {
            throw new CatbellException(file + " is missing. Install Catbell again.");
        }
        return file;
    }
}
