package dev.catbell.builder.plan;

import java.nio.file.Path;
import java.util.List;

/**
 * What a build must know of the server that runs its project, when the caller sees to the restart.
 *
 * @param jars the real paths of the jars that it has open; the build asks before it writes one
 * @param leftAlone whether SAP Commerce's usual targets leave out {@code server}, which would restart it
 */
public record RunningServer(List<Path> jars, boolean leftAlone) {
    /** For a build that knows of no server. */
    public static final RunningServer NONE = new RunningServer(List.of(), false);

    public RunningServer {
        jars = List.copyOf(jars);
    }
}
