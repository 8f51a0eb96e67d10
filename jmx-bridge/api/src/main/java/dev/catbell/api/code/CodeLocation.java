package dev.catbell.api.code;

/**
 * A file or folder that a node runs.
 *
 * @param webapp the context path; empty for what belongs to the whole process
 * @param path absolute, on the node's machine
 */
public record CodeLocation(String webapp, String path, Kind kind) {
    /** What the node does with it. */
    public enum Kind {
        /** A webapp's own folder, or one that is mounted into it. */
        WEBAPP,
        /** The archive that a webapp was deployed from. */
        WAR,
        /** A folder on the application's class path. */
        CLASSES,
        /** A jar on the application's class path. Writing over it breaks the running process. */
        JAR,
        /** A folder beside the code, whose files are served as they are. */
        STATIC,
        /** The server's own libraries or settings, which only a start reads. */
        SERVER
    }
}
