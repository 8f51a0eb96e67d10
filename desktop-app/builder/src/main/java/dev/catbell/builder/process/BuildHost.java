package dev.catbell.builder.process;

import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.CatbellException;
import dev.catbell.common.process.ProcessLauncher;
import dev.catbell.common.process.SystemFamily;
import dev.catbell.common.secrets.Secrets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The system that commands run on, and the variables that they get. */
public record BuildHost(SystemFamily family, Map<String, String> variables) {
    public BuildHost {
        variables = new ProcessLauncher(variables, family == SystemFamily.WINDOWS).variables();
    }

    public static BuildHost current(Map<String, String> variables) {
        return new BuildHost(SystemFamily.current(), variables);
    }

    public boolean windows() {
        return family == SystemFamily.WINDOWS;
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

    /** See {@link ProcessLauncher#find}. */
    public Optional<Path> find(String program) {
        return launcher().find(program);
    }

    /** See {@link ProcessLauncher#program}. */
    public Optional<Path> program(String path) {
        return launcher().program(path);
    }

    ProcessLauncher launcher() {
        return new ProcessLauncher(variables, windows());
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
     * @throws CatbellException on Windows, where a batch file that uses one without its quotes would run part of it
     */
    public List<String> plainArguments(List<String> arguments) {
        for (String argument : arguments) {
            if (windows() && argument.matches("(?s).*[&|<>^%\"\\r\\n].*")) {
                throw new CatbellException("'" + Secrets.maskArgument(argument)
                        + "' cannot be passed to a batch file. Leave out & | < > ^ %"
                        + " and quotes, or put the value in a properties file.");
            }
        }
        return arguments;
    }

    public String pathSeparator() {
        return windows() ? ";" : ":";
    }
}
