package dev.catbell.builder.backend;

import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.node.PackageManager;
import dev.catbell.builder.recipe.ScriptCall;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Guesses from Gradle's scripts how they build a front end. They are programs, so only Gradle knows, and the gate checks
 * the guess against the real tasks.
 */
public final class GradleFrontEnds {
    private static final Pattern NODE = Pattern.compile("(?i)npm|yarn|npx|\\bbun\\b|node-gradle|siouan");
    private static final Pattern SCRIPT = Pattern.compile(
            "(?:\\b|_)(?:run(?:-script)?|yarn|pnpm|args|yarnCommand|pnpmCommand)(?:\\.set|\\s*=\\s*listOf)?(?:\\(listOf)?[\\s'\",_=(\\[]+(?!run\\b)([\\w:.-]+)(['\", ]+-)?");
    private static final Pattern DIRECT = Pattern.compile("\\b(?:ng|vite|webpack|next|nuxt|grunt|gulp)['\"\\s]");
    private static final Pattern OWN_WAY = Pattern.compile("\\benvironment\\b|(?i)typescript|openApiGenerate");

    private final String text;

    public GradleFrontEnds(BuildFiles files) {
        this.text = files.text(".*\\.gradle(?:\\.kts)?").replaceAll("(?m)^\\s*(?://|/?\\*).*", "");
    }

    /** How the scripts seem to build a package; nothing if they seem not to. */
    public Optional<PluginBuild> of(PackageJson json, PackageManager manager) {
        if (!NODE.matcher(text).find()) {
            return Optional.empty();
        }
        List<MatchResult> found = SCRIPT.matcher(text)
                .results()
                .filter(script -> json.hasScript(script.group(1))
                        && call(json, manager, script.group(1)).builds())
                .toList();
        List<String> scripts =
                found.stream().map(script -> script.group(1)).distinct().toList();
        if (scripts.isEmpty() && !DIRECT.matcher(text).find()) {
            return Optional.empty();
        }
        PluginBuild build = new PluginBuild(
                call(json, manager, scripts.size() == 1 ? scripts.get(0) : "build"),
                Map.of(),
                Optional.empty(),
                text.contains("node-gradle") && !text.contains("npmInstallCommand") ? List.of("install") : List.of(),
                Optional.empty());
        boolean plain = scripts.size() == 1
                && found.stream().allMatch(script -> script.group(2) == null)
                && !OWN_WAY.matcher(text).find();
        return Optional.of(
                plain ? build : build.leftBecause("only Gradle can tell with which script, variables and sources"));
    }

    private static ScriptCall call(PackageJson json, PackageManager manager, String script) {
        return new ScriptCall(json.folder(), manager.program(), List.of("run", script));
    }
}
