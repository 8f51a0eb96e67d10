package dev.catbell.builder.recipe;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a lane is built.
 *
 * @param variables added to the environment
 * @param searchFirst folders put before the PATH
 * @param clean runs before any front end starts
 * @param preparations run before anything is found up to date
 * @param runtime the program, such as Node, whose version is shown and counts as an input
 * @param nodeRequirement the Node version that the project asks for
 * @param install fetches the dependencies
 * @param build the lane's main command
 * @param tracking absent if the lane is never skipped
 * @param frontEndsAfter the target of the main command that must finish before any front end starts
 * @param gate present if the main command reports its steps, and can be held
 * @param reach where a front end may write
 */
public record Recipe(
        Map<String, String> variables,
        List<Path> searchFirst,
        Optional<ProcessCommand> clean,
        List<BuiltInStep> preparations,
        Optional<String> runtime,
        Optional<NodeRequirement> nodeRequirement,
        Optional<InstallStep> install,
        ProcessCommand build,
        Optional<TrackedFiles> tracking,
        Optional<String> frontEndsAfter,
        Optional<Gate> gate,
        Optional<FrontEndReach> reach) {
    /** Whether the front ends must wait for this lane before they start. */
    public boolean delaysFrontEnds() {
        return clean.isPresent() || frontEndsAfter.isPresent();
    }
}
