package dev.catbell.listener.state;

import dev.catbell.common.changes.RecordFormat;
import java.util.List;
import java.util.Optional;

/**
 * What the process that has a state folder says of itself, so that a starting one can tell its own earlier run from
 * another instance.
 *
 * @param socket where it listens; empty where any free port is taken
 * @param exiting whether its JVM has begun to exit
 */
record FolderHolder(long pid, String socket, boolean exiting) {
    static final String FILE = "holder";

    /** Nothing if the file is missing or damaged. */
    static Optional<FolderHolder> parse(byte[] bytes) {
        return RecordFormat.decode(
                        bytes, fields -> new FolderHolder(fields.number(), fields.text(), fields.skipIf("exiting")))
                .items()
                .stream()
                .findFirst();
    }

    byte[] encode() {
        return RecordFormat.encode(List.of(List.of(Long.toString(pid), socket, exiting ? "exiting" : "running")));
    }

    /** Whether it has ended, is ending, or must end before a process with this socket can serve. */
    boolean makesWayFor(String otherSocket) {
        return exiting
                || (!socket.isEmpty() && socket.equals(otherSocket))
                || ProcessHandle.of(pid).isEmpty();
    }
}
