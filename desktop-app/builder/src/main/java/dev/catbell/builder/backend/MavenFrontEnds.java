package dev.catbell.builder.backend;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.recipe.ScriptCall;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.XmlElement;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the front ends that a Maven project builds through frontend-maven-plugin or exec-maven-plugin. */
public final class MavenFrontEnds {
    private static final int MOST_MODULES = 500;
    private static final Set<String> PLUGINS = Set.of("frontend-maven-plugin", "exec-maven-plugin");
    private static final String OUTPUT_SETTING = "output(?:File|Dir|Directory|Folder)?|targetDirectory";

    private final Map<Path, List<PluginBuild>> calls = new LinkedHashMap<>();
    private final Map<Path, List<String>> npmInstalls = new HashMap<>();
    private final Set<Path> written = new HashSet<>();
    private boolean generatesTypeScript;

    private MavenFrontEnds() {}

    /** One build for each package; none if a POM cannot be read, which Maven will report. */
    public static List<PluginBuild> in(Path project, BuildFiles files, MavenOptions options) {
        if (PLUGINS.stream().noneMatch(files.text("pom\\.xml")::contains)) {
            return List.of();
        }
        MavenFrontEnds found = new MavenFrontEnds();
        try {
            Set<Path> seen = new HashSet<>();
            Deque<Path> modules = new ArrayDeque<>(List.of(project));
            while (!modules.isEmpty() && seen.size() < MOST_MODULES) {
                Pom pom = new Pom(modules.remove(), options);
                pom.executions().forEach(execution -> found.read(pom, execution));
                pom.modules().stream().filter(seen::add).forEach(modules::add);
            }
        } catch (CatbellException unreadable) {
            return List.of();
        }
        return found.calls.values().stream()
                .flatMap(calls -> found.buildAmong(calls).stream())
                .toList();
    }

    private void read(Pom pom, Pom.Execution execution) {
        Function<String, String> setting =
                name -> Optional.ofNullable(execution.settings().get(name))
                        .map(pom::value)
                        .orElse("");
        if (execution.phase().equals("none") || setting.apply("skip").equals("true")) {
            return;
        }
        if (!PLUGINS.contains(execution.plugin())) {
            generatesTypeScript |= (execution.plugin() + setting.apply("generatorName")).contains("typescript");
            execution.settings().keySet().stream()
                    .filter(name -> name.matches(OUTPUT_SETTING))
                    .flatMap(name -> FileNames.resolve(pom.folder(), setting.apply(name)).stream())
                    .forEach(written::add);
            return;
        }
        Map<String, String> variables = new TreeMap<>();
        childrenOf(execution, "environmentVariables")
                .forEach(variable -> variables.put(variable.name(), pom.value(variable)));
        Optional<String> node = Optional.of(setting.apply("nodeVersion")).filter(version -> version.matches("v?\\d.*"));
        for (String goal : execution.goals()) {
            List<String> words = new ArrayList<>(List.of(goal.equals("exec") ? setting.apply("executable") : goal));
            Stream.concat(
                            Arrays.stream((setting.apply("arguments") + " " + setting.apply("commandlineArgs"))
                                    .split("\\s+", -1)),
                            childrenOf(execution, "arguments").map(pom::value))
                    .filter(word -> !word.isEmpty())
                    .forEach(words::add);
            if (words.equals(List.of("npm"))) {
                // The plugin's default.
                words.add("install");
            }
            Optional<ScriptCall> called = FileNames.resolve(pom.folder(), setting.apply("workingDirectory"))
                    .flatMap(folder -> ScriptCall.of(folder, words));
            called.filter(call -> call.installs() && call.program().equals("npm"))
                    .filter(call -> call.arguments().stream()
                            .noneMatch(word -> word.contains("${") || word.matches("-g|--global")))
                    .ifPresent(call -> npmInstalls.put(call.folder(), call.arguments()));
            called.filter(call -> !call.installs()
                            && !call.onlyChecks()
                            && (call.builds() || !call.arguments().isEmpty()))
                    .ifPresent(call -> calls.computeIfAbsent(call.folder(), folder -> new ArrayList<>())
                            .add(new PluginBuild(
                                    call,
                                    variables,
                                    node,
                                    npmInstalls.getOrDefault(call.folder(), List.of()),
                                    Optional.empty())));
        }
    }

    private Optional<PluginBuild> buildAmong(List<PluginBuild> ofOnePackage) {
        return ofOnePackage.stream()
                .filter(build -> build.call().builds())
                .findFirst()
                .map(build -> {
                    Path folder = build.call().folder();
                    if (ofOnePackage.size() > 1) {
                        return build.leftBecause("it takes several commands");
                    }
                    if (build.call().script().isEmpty()) {
                        return build.leftBecause("its command is not a plain script of package.json");
                    }
                    if (build.variables().values().stream().anyMatch(value -> value.contains("${"))) {
                        return build.leftBecause("only Maven knows the values of its variables");
                    }
                    boolean fed = generatesTypeScript
                            || written.stream()
                                    .anyMatch(path -> path.startsWith(folder)
                                            && !folder.relativize(path)
                                                    .toString()
                                                    .replace('\\', '/')
                                                    .matches("(?:.*/)?(?:target|src/main/(?:java|resources))(?:/.*)?"));
                    return fed ? build.leftBecause("Maven generates some of its sources") : build;
                });
    }

    private static Stream<XmlElement> childrenOf(Pom.Execution execution, String setting) {
        return Stream.ofNullable(execution.settings().get(setting)).flatMap(element -> element.children().stream());
    }
}
