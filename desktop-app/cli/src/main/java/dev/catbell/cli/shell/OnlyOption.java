package dev.catbell.cli.shell;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that makes a change apply to some requests alone. */
public final class OnlyOption {
    private static final Pattern WITHOUT_VALUE = Pattern.compile("(?i)(header|cookie):[^=]+");

    @Option(
            names = "--only",
            paramLabel = "CONDITION",
            description =
                    "Only for the requests with header:NAME=VALUE, cookie:NAME=VALUE, ip:ADDRESS, path:PREFIX or user:NAME."
                            + " Without =VALUE, the value is asked for or read from standard input.")
    @Nullable
    String only;

    /** A session's cookie is better kept out of the shell's history and the list of processes. */
    public @Nullable String condition(Terminal terminal) {
        return only != null && WITHOUT_VALUE.matcher(only).matches()
                ? only + "=" + terminal.readSecret("The value to match")
                : only;
    }
}
