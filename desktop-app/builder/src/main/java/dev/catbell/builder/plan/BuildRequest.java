package dev.catbell.builder.plan;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What the user asked for.
 *
 * @param folder the project
 * @param sides the sides to build
 * @param force whether to install and build even what is up to date
 * @param targets Ant targets or Maven goals, passed unchanged; empty for the project's own
 * @param colour whether to ask Node tools for colour, which they leave out when they write to a pipe
 * @param server the server that runs the project
 */
public record BuildRequest(
        Path folder, Set<Side> sides, boolean force, List<String> targets, boolean colour, RunningServer server) {
    public BuildRequest {
        folder = folder.toAbsolutePath().normalize();
        sides = Set.copyOf(sides);
        targets = List.copyOf(targets);
    }

    /** For a build that knows of no server. */
    public BuildRequest(Path folder, Set<Side> sides, boolean force, List<String> targets, boolean colour) {
        this(folder, sides, force, targets, colour, RunningServer.NONE);
    }

    /** Both sides, the project's own targets, no force and no colour. */
    public static BuildRequest of(Path folder) {
        return new BuildRequest(folder, EnumSet.allOf(Side.class), false, List.of(), false);
    }

    /** The same for one side alone. */
    public BuildRequest only(Side side) {
        return new BuildRequest(folder, Set.of(side), force, targets, colour, server);
    }

    /** The same with or without force. */
    public BuildRequest withForce(boolean newForce) {
        return new BuildRequest(folder, sides, newForce, targets, colour, server);
    }

    /** The same with other targets. */
    public BuildRequest withTargets(List<String> newTargets) {
        return new BuildRequest(folder, sides, force, newTargets, colour, server);
    }

    /** The same with or without colour. {@code NO_COLOR} in the environment still wins. */
    public BuildRequest withColour(boolean newColour) {
        return new BuildRequest(folder, sides, force, targets, newColour, server);
    }

    /** The same beside a running server. */
    public BuildRequest beside(RunningServer running) {
        return new BuildRequest(folder, sides, force, targets, colour, running);
    }
}
