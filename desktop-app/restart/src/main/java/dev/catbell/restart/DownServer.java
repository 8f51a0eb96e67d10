package dev.catbell.restart;

import dev.catbell.restart.server.Launch;

/**
 * A server that Catbell has stopped, and that does not run yet.
 *
 * @param base the folder by which its announcements are known
 */
record DownServer(String name, String base, Launch launch) {
    /** What the user needs to start it by hand. */
    String howToStart() {
        return "It was started as '" + launch.shown() + "' in " + launch.folder() + ".";
    }
}
