package dev.catbell.builder.recipe;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A call of one of Node's programs, as a back end's build file or a lane has it.
 *
 * @param folder the package that it runs in
 * @param program such as "npm", without a path or an ending
 * @param arguments the rest, without the option that names the folder
 */
public record ScriptCall(Path folder, String program, List<String> arguments) {
    private static final Set<String> MANAGERS = Set.of("npm", "yarn", "pnpm", "bun");
    private static final Set<String> TOOLS =
            Set.of("npx", "node", "ng", "vite", "webpack", "grunt", "gulp", "ember", "bower", "karma");
    private static final Set<String> FOLDER_OPTIONS = Set.of("--prefix", "--cwd", "--dir", "-C");
    private static final Set<String> INSTALLS = Set.of("install", "ci", "i", "clean-install");

    /** The call that a command line makes, also through a shell; nothing if it runs another kind of program. */
    public static Optional<ScriptCall> of(Path folder, List<String> words) {
        if (words.isEmpty()) {
            return Optional.empty();
        }
        String program = words.get(0).replaceAll("(?s).*[/\\\\]|\\.(?:cmd|exe|bat)$", "");
        List<String> rest = new ArrayList<>();
        words.stream()
                .skip(1)
                .forEach(word -> rest.addAll(
                        word.matches("--(?:prefix|cwd|dir)=.+") ? List.of(word.split("=", 2)) : List.of(word)));
        if (program.matches("sh|bash|cmd") && rest.size() > 1 && rest.get(0).matches("(?i)[-/]l?c")) {
            return of(
                    folder,
                    List.of(String.join(" ", rest.subList(1, rest.size()))
                            .strip()
                            .split("\\s+", -1)));
        }
        if (program.equals("npx") && !rest.isEmpty() && MANAGERS.contains(rest.get(0))) {
            return of(folder, rest);
        }
        if (!MANAGERS.contains(program) && !TOOLS.contains(program)) {
            return Optional.empty();
        }
        Path place = folder;
        for (int i = 0; i < rest.size() - 1 && !rest.get(i).equals("--"); i++) {
            if (FOLDER_OPTIONS.contains(rest.get(i))) {
                try {
                    place = folder.resolve(rest.get(i + 1)).normalize();
                } catch (InvalidPathException notInThisLocale) {
                    return Optional.empty();
                }
                rest.subList(i, i + 2).clear();
                break;
            }
        }
        return Optional.of(new ScriptCall(place, program, List.copyOf(rest)));
    }

    /** Whether it fetches the package's dependencies, and no others. */
    public boolean installs() {
        List<String> words =
                arguments.stream().filter(word -> !word.startsWith("-")).toList();
        return MANAGERS.contains(program)
                && (words.isEmpty() ? program.equals("yarn") : words.size() == 1 && INSTALLS.contains(words.get(0)));
    }

    /** The script of {@code package.json} followed by its arguments; empty if it does anything else. */
    public List<String> script() {
        if (!MANAGERS.contains(program) || installs() || arguments.isEmpty()) {
            return List.of();
        }
        boolean run = arguments.get(0).matches("run|run-script");
        List<String> script = arguments.subList(run ? 1 : 0, arguments.size());
        boolean plain = script.stream().noneMatch(word -> word.matches("(?s).*(?:[&|;<>'\"]|\\$\\{).*"));
        return plain && (run || !program.equals("npm")) ? script : List.of();
    }

    /** Whether its words say that it tests or tidies, so that no build depends on it. */
    public boolean onlyChecks() {
        String name = script().isEmpty() ? String.join(" ", arguments) : script().get(0);
        return program.equals("karma")
                || (name.matches("(?is).*(?:test|lint|check|prettier|audit|e2e).*") && !name.contains("build"));
    }

    /** Whether its words say that it builds the front end. */
    public boolean builds() {
        return !onlyChecks()
                && (program.matches("webpack|grunt|gulp|ember")
                        || (!installs()
                                && String.join(" ", arguments)
                                        .matches(
                                                "(?is).*(?:build|prod|dist|bundle|package|compile|release|webpack).*")));
    }
}
