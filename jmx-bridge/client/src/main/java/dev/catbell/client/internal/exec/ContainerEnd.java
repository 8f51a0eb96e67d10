package dev.catbell.client.internal.exec;

import java.time.Instant;
import java.util.Set;

/**
 * How a container's last run ended, by its engine's word.
 *
 * @param outOfMemory whether the engine says that the memory limit killed it. Podman 4 does not always.
 */
public record ContainerEnd(Instant time, boolean outOfMemory, int exitStatus) {
    private static final int KILLED = 137;

    /** A JVM ends with these when it is asked to. */
    private static final Set<Integer> ORDERLY = Set.of(0, 130, 143);

    public boolean sudden() {
        return outOfMemory || !ORDERLY.contains(exitStatus);
    }

    /** One sentence. An exit status alone proves no cause. */
    public String sentence() {
        if (outOfMemory) {
            return "The container's engine says that it was killed for exceeding its memory limit.";
        }
        return "Its container ended with the exit status " + exitStatus
                + (exitStatus == KILLED
                        ? ": it was killed, and the engine does not say whether by the memory limit or by somebody."
                        : ".");
    }
}
