package dev.catbell.builder.process;

import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.CatbellException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The system that commands run on, and the variables that they get. */
public record BuildHost(Family family, Map<String, String> variables) {
    /** The kinds of system that differ for a build. */
    public enum Family {
        LINUX,
        MAC,
        WINDOWS
    }

    public BuildHost {
        // Windows spells it "Path", and minds no letter case.
        Map<String, String> copy = new TreeMap<>(
                family == Family.WINDOWS ? String.CASE_INSENSITIVE_ORDER : Comparator.<String>naturalOrder());
        copy.putAll(variables);
        variables = Collections.unmodifiableMap(copy);
    }

    public static BuildHost current(Map<String, String> variables) {
        String name = System.getProperty("os.name", "");
        Family unix = name.startsWith("Mac") ? Family.MAC : Family.LINUX;
        return new BuildHost(name.startsWith("Windows") ? Family.WINDOWS : unix, variables);
    }

    public boolean windows() {
        return family == Family.WINDOWS;
    }

    /** A variable, unless it is missing or blank. */
    public Optional<String> variable(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isBlank());
    }

    public BuildHost with(Map<String, String> more) {
        Map<String, String> all = new LinkedHashMap<>(variables);
        all.putAll(more);
        return new BuildHost(family, all);
    }

    public BuildHost without(String name) {
        Map<String, String> rest = new LinkedHashMap<>(variables);
        rest.keySet().removeIf(key -> windows() ? key.equalsIgnoreCase(name) : key.equals(name));
        return new BuildHost(family, rest);
    }

    /** The same with folders put before the PATH. */
    public BuildHost searchingFirst(List<Path> folders) {
        String path = Stream.concat(folders.stream().map(Path::toString), variable("PATH").stream())
                .collect(Collectors.joining(pathSeparator()));
        return with(Map.of("PATH", path));
    }

    /** A program on this PATH. Java alone would search its own PATH, and would not find {@code npm.cmd}. */
    public Optional<Path> find(String program) {
        return Arrays.stream(variable("PATH").orElse("").split(pathSeparator()))
                .filter(folder -> !folder.isBlank())
                .flatMap(folder -> program(folder.replace("\"", "") + File.separator + program).stream())
                .findFirst();
    }

    /** The program at a path, with the ending that it has on this system. */
    public Optional<Path> program(String path) {
        // Node for Windows also holds "npm", a script for other shells.
        boolean needsEnding = windows() && !path.toLowerCase(Locale.ROOT).matches(".*\\.(exe|com|cmd|bat)");
        try {
            return (needsEnding ? Stream.of(".exe", ".com", ".cmd", ".bat") : Stream.of(""))
                    .map(ending -> Path.of(path + ending).toAbsolutePath())
                    .filter(file -> Files.isRegularFile(file) && (windows() || Files.isExecutable(file)))
                    .findFirst();
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    /** A command line of the user's, for the system's shell. */
    public ProcessCommand shell(String line) {
        return new ProcessCommand(
                windows() ? List.of("cmd", "/d", "/s", "/c", "\"" + line + "\"") : List.of("/bin/sh", "-c", line),
                line);
    }

    /**
     * Gives back arguments that are safe to pass to a script.
     *
     * @throws CatbellException on Windows, where a batch file would run part of one as a command
     */
    public List<String> plainArguments(List<String> arguments) {
        for (String argument : arguments) {
            if (windows() && argument.matches("(?s).*[&|<>^%\"\\r\\n].*")) {
                throw new CatbellException("'" + argument + "' cannot be passed to a batch file. Leave out & | < > ^ %"
                        + " and quotes, or put the value in a properties file.");
            }
        }
        return arguments;
    }

    public String pathSeparator() {
        return windows() ? ";" : ":";
    }
}
