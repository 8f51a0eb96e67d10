package dev.catbell.client.install;

import dev.catbell.client.attach.internal.ProcFolder;
import dev.catbell.common.files.Folders;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a Tomcat's service file and its drop-ins say.
 *
 * @param user empty if it runs as root
 * @param writable the folders that its sandbox leaves writable; null if it has no such sandbox
 */
record SystemdUnit(
        String name,
        Map<String, String> variables,
        String user,
        String group,
        @Nullable List<Path> writable) {
    /** In rising order of precedence. */
    private static final List<String> FOLDERS =
            List.of("usr/lib/systemd/system", "lib/systemd/system", "etc/systemd/system");

    private static final String SUFFIX = ".service";
    private static final Pattern WORD = Pattern.compile("(?:[^\\s\"']++|\"[^\"]*+\"|'[^']*+')++");

    /** The units with "tomcat" in their name, below the root of a file system. */
    static List<SystemdUnit> ofTomcats(Path root) {
        Map<String, Path> files = new TreeMap<>();
        FOLDERS.forEach(folder -> Folders.list(root.resolve(folder)).stream()
                .filter(file -> Folders.name(file).matches("(?i).*tomcat[^@]*\\.service"))
                .forEach(file -> files.put(Folders.name(file), file)));
        List<SystemdUnit> units = new ArrayList<>();
        files.forEach((name, file) -> {
            Map<String, Path> dropIns = new TreeMap<>();
            FOLDERS.forEach(folder -> Folders.list(root.resolve(folder).resolve(name + ".d")).stream()
                    .filter(dropIn -> Folders.name(dropIn).endsWith(".conf"))
                    .forEach(dropIn -> dropIns.put(Folders.name(dropIn), dropIn)));
            String text = Stream.concat(Stream.of(file), dropIns.values().stream())
                    .map(ProcFolder::read)
                    .collect(Collectors.joining("\n"));
            units.add(parse(name.substring(0, name.length() - SUFFIX.length()), text));
        });
        return units;
    }

    /** An empty assignment clears what came before it, as in systemd. */
    static SystemdUnit parse(String name, String text) {
        Map<String, List<String>> settings = new HashMap<>();
        text.replaceAll("\\\\\\R", " ")
                .lines()
                .map(line -> line.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> {
                    List<String> words = settings.computeIfAbsent(pair[0].strip(), key -> new ArrayList<>());
                    if (pair[1].isBlank()) {
                        words.clear();
                    }
                    WORD.matcher(pair[1])
                            .results()
                            .forEach(word -> words.add(word.group().replaceAll("[\"']", "")));
                });
        Function<String, List<String>> all = key -> settings.getOrDefault(key, List.of());
        Function<String, String> last = key -> all.apply(key).stream().reduce("", (earlier, later) -> later);
        Map<String, String> variables = new HashMap<>();
        all.apply("Environment").stream()
                .map(word -> word.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> variables.put(pair[0], pair[1]));
        List<Path> writable = all.apply("ReadWritePaths").stream()
                .flatMap(word -> path(word.replaceFirst("^[-+]+", "")).stream())
                .toList();
        boolean sandboxed = last.apply("ProtectSystem").matches("strict|full");
        return new SystemdUnit(name, variables, last.apply("User"), last.apply("Group"), sandboxed ? writable : null);
    }

    Optional<Path> base() {
        return path(variables.getOrDefault("CATALINA_BASE", "")).or(this::home);
    }

    Optional<Path> home() {
        return path(variables.getOrDefault("CATALINA_HOME", ""));
    }

    /** Whether the sandbox is known to let the server write in a folder. */
    boolean mayWrite(Path folder) {
        return writable == null || writable.stream().map(Folders::real).anyMatch(Folders.real(folder)::startsWith);
    }

    private static Optional<Path> path(String text) {
        try {
            return Optional.of(Path.of(text)).filter(Path::isAbsolute);
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }
}
