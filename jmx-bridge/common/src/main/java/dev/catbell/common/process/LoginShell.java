package dev.catbell.common.process;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A program that Finder, a menu or the login starts has not read the shell's profile, where Homebrew, nvm and SDKMAN put
 * their tools on the {@code PATH}. This asks the shell.
 */
public final class LoginShell {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A profile may print anything before it. */
    private static final String MARK = "catbell-variables-follow";

    /** Only what finds and sets up build tools is taken over. */
    private static final Set<String> OF_TOOLS = Set.of(
            "JAVA_HOME",
            "ANT_HOME",
            "ANT_OPTS",
            "MAVEN_HOME",
            "M2_HOME",
            "MAVEN_OPTS",
            "GRADLE_USER_HOME",
            "NVM_DIR",
            "VOLTA_HOME",
            "PNPM_HOME");

    private LoginShell() {}

    /**
     * The variables with the shell's {@code PATH} in front. They stay as they are in a terminal, on Windows, and if the shell
     * does not answer. It can take seconds.
     */
    public static Map<String, String> complete(Map<String, String> variables) {
        String shell = variables.getOrDefault("SHELL", "");
        boolean fromTerminal = !variables.getOrDefault("TERM", "dumb").matches("dumb|linux|unknown|");
        if (shell.isBlank() || fromTerminal || SystemFamily.WINDOWS.isCurrent()) {
            return variables;
        }
        // Many profiles set their tools up only for an interactive shell.
        String output = ProcessLauncher.with(variables)
                .output(List.of(shell, "-i", "-l", "-c", "echo " + MARK + "; /usr/bin/env"), PATIENCE)
                .orElse("");
        Map<String, String> completed = new HashMap<>(variables);
        output.lines()
                .dropWhile(line -> !line.endsWith(MARK))
                .map(line -> line.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> {
                    if (pair[0].equals("PATH")) {
                        completed.merge("PATH", pair[1], (own, shells) -> joined(shells, own));
                    } else if (OF_TOOLS.contains(pair[0])) {
                        completed.putIfAbsent(pair[0], pair[1]);
                    }
                });
        return completed;
    }

    private static String joined(String first, String second) {
        return Stream.of((first + ":" + second).split(":")).distinct().collect(Collectors.joining(":"));
    }
}
