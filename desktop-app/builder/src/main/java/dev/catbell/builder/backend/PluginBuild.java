package dev.catbell.builder.backend;

import dev.catbell.builder.recipe.ScriptCall;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a back end's own build file builds a front end.
 *
 * @param call the command that builds it
 * @param variables those that the build file adds for it
 * @param nodeVersion the one that the plugin would download
 * @param npmInstall the arguments with which it has npm install first; empty if it does not
 * @param obstacle why no lane can do the same, as the end of a sentence
 */
public record PluginBuild(
        ScriptCall call,
        Map<String, String> variables,
        Optional<String> nodeVersion,
        List<String> npmInstall,
        Optional<String> obstacle) {

    /** The same, left to the plugin for a reason, unless there is one already. */
    public PluginBuild leftBecause(String reason) {
        return new PluginBuild(call, variables, nodeVersion, npmInstall, obstacle.or(() -> Optional.of(reason)));
    }
}
