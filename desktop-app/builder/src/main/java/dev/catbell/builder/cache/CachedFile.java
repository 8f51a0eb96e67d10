package dev.catbell.builder.cache;

/**
 * One path in a cache entry.
 *
 * @param checksum of its content; empty for a folder
 */
record CachedFile(Kind kind, String checksum) {
    enum Kind {
        /** A file that the build wrote. */
        FILE,
        /** The same, with the right to be run. */
        PROGRAM,
        /** A folder that the build left empty. */
        EMPTY_FOLDER,
        /** A file that was there before the build. It is not stored, and must be unchanged for the entry to apply. */
        FOREIGN
    }

    boolean hasContent() {
        return kind == Kind.FILE || kind == Kind.PROGRAM;
    }
}
