package dev.catbell.restart.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Starts a Tomcat by {@code catalina.sh} again. The server's variables hold what the scripts added at its start, and a
 * JVM refuses some options twice, so those additions are taken out first.
 */
final class CatalinaScript {
    /** Only that script passes this. */
    private static final String TRADEMARK = "org.apache.catalina.security.SecurityListener.UMASK";

    private static final List<String> OPTIONS = List.of("CATALINA_OPTS", "JAVA_OPTS");
    private static final List<String> ASKED = List.of("CATALINA_OPTS", "JAVA_OPTS", "CATALINA_PID", "CATALINA_OUT");
    private static final int SETENV_SECONDS = 20;

    private CatalinaScript() {}

    /** The script's launch, if the server came from it. {@code plain} is the JVM's own. */
    static Optional<Launch> of(JvmProcess process, Launch plain) {
        Optional<Path> home = process.property("catalina.home").map(plain.folder()::resolve);
        if (process.property(TRADEMARK).isEmpty()
                || home.filter(folder -> Files.exists(folder.resolve("bin/catalina.sh")))
                        .isEmpty()) {
            return Optional.empty();
        }
        Path base = process.base().orElse(home.orElseThrow());
        Map<String, String> variables = new LinkedHashMap<>(plain.variables());
        Map<String, String> added = setenv(plain, home.orElseThrow(), base);
        OPTIONS.forEach(name ->
                variables.computeIfPresent(name, (same, value) -> without(value, added.getOrDefault(name, ""))));
        variables.computeIfPresent("JDK_JAVA_OPTIONS", (same, value) -> without(value, ""));
        if (!base.equals(home.orElseThrow())) {
            variables.put("CATALINA_BASE", base.toString());
        }
        boolean debugs = process.options().stream().anyMatch(option -> option.startsWith("-agentlib:jdwp"))
                && Stream.concat(variables.entrySet().stream(), added.entrySet().stream())
                        .noneMatch(variable -> !variable.getKey().equals("JPDA_OPTS")
                                && variable.getValue().contains("-agentlib:jdwp"));
        List<String> command = new ArrayList<>(
                List.of("/bin/sh", home.orElseThrow().resolve("bin/catalina.sh").toString()));
        command.addAll(debugs ? List.of("jpda", "start") : List.of("start"));
        Function<String, Optional<Path>> file = name -> Stream.of(added.get(name), variables.get(name))
                .filter(path -> path != null && !path.isBlank())
                .findFirst()
                .map(plain.folder()::resolve);
        return Optional.of(new Launch(
                command,
                plain.folder(),
                variables,
                file.apply("CATALINA_OUT").orElse(base.resolve("logs/catalina.out")),
                true,
                List.of(),
                file.apply("CATALINA_PID")));
    }

    /** Options without those that {@code setenv.sh} adds, and with each of the script's own at most once. */
    static String without(String options, String added) {
        String rest = added.isBlank() ? options : options.replaceFirst(Pattern.quote(added.strip()), "");
        Set<String> again =
                Stream.of(added.split(" ")).map(CatalinaScript::identity).collect(Collectors.toSet());
        Set<String> seen = new HashSet<>();
        return Stream.of(rest.split(" ", -1))
                .filter(word -> !word.matches("-(D|X|agentlib:|javaagent:|-[\\w-]+=)[^'\"\\\\]*")
                        || (!again.contains(identity(word)) && seen.add(word)))
                .collect(Collectors.joining(" "))
                .strip();
    }

    /** An agent is the same one whatever its settings are. */
    private static String identity(String option) {
        return option.startsWith("-agentlib:") || option.startsWith("-javaagent:")
                ? option.replaceFirst("=.*", "")
                : option;
    }

    /** What {@code setenv.sh} makes of some variables when they are empty. */
    private static Map<String, String> setenv(Launch plain, Path home, Path base) {
        Optional<Path> script = Stream.of(base, home)
                .map(folder -> folder.resolve("bin/setenv.sh"))
                .filter(Files::isReadable)
                .findFirst();
        if (script.isEmpty()) {
            return Map.of();
        }
        String print = ASKED.stream().map(name -> "\"$" + name + "\"").collect(Collectors.joining(" "));
        try {
            ProcessBuilder shell = plain.prepare(List.of(
                            "/bin/sh",
                            "-c",
                            ". \"$1\" > /dev/null < /dev/null; printf '%s\\0' " + print,
                            home.resolve("bin/catalina.sh").toString(),
                            script.get().toString()))
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            shell.environment().keySet().removeAll(OPTIONS);
            shell.environment().putAll(Map.of("CATALINA_HOME", home.toString(), "CATALINA_BASE", base.toString()));
            Process process = shell.start();
            if (!process.waitFor(SETENV_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
                throw new CatbellException(script.get() + " has not ended within " + SETENV_SECONDS + " s.");
            }
            String[] values = new String(process.getInputStream().readAllBytes(), UTF_8).split("\0", -1);
            return IntStream.range(0, Math.min(values.length, ASKED.size()))
                    .boxed()
                    .collect(Collectors.toMap(ASKED::get, index -> values[index]));
        } catch (IOException e) {
            throw FileErrors.explain("run", script.get(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CatbellException("It was cancelled.", e);
        }
    }
}
