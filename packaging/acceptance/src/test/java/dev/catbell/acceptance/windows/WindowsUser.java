package dev.catbell.acceptance.windows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Somebody with the installed Catbell and a home of their own.
 *
 * @param folder where they work
 * @param variables what they have set
 */
record WindowsUser(Path folder, Map<String, String> variables) {
    static WindowsUser fresh() throws IOException {
        Path folder = Windows.folder("user");
        return new WindowsUser(
                folder, Map.of("CATBELL_HOME", folder.resolve("home").toString(), "CATBELL_NOTIFIER", "none"));
    }

    WindowsUser with(String variable, Object value) {
        Map<String, String> all = new HashMap<>(variables);
        all.put(variable, value.toString());
        return new WindowsUser(folder, all);
    }

    Path home() {
        return Path.of(variables.get("CATBELL_HOME"));
    }

    ProcessBuilder prepare(Object... words) {
        ProcessBuilder builder = new ProcessBuilder(
                        new ArrayList<>(Stream.of(words).map(Object::toString).toList()))
                .directory(folder.toFile());
        variables.keySet().forEach(name -> builder.environment().keySet().removeIf(name::equalsIgnoreCase));
        builder.environment().putAll(variables);
        return builder;
    }

    /** Runs {@code catbell.exe}. Java puts quotes around a word with spaces, and escapes nothing. */
    ProgramRun catbell(Object... arguments) throws Exception {
        return ProgramRun.of(prepare(Stream.concat(Stream.of(Windows.catbell()), Stream.of(arguments))
                .toArray()));
    }

    /** Has cmd read a line, letter for letter. */
    ProgramRun types(String line) throws Exception {
        Windows.write(folder.resolve("typed.cmd"), "@" + line + "\n@exit /b %ERRORLEVEL%\n");
        return ProgramRun.of(prepare("cmd", "/d", "/c", ".\\typed.cmd"));
    }
}
