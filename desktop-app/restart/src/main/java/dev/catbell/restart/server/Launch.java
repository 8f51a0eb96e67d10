package dev.catbell.restart.server;

import dev.catbell.client.attach.internal.ProcFolder;
import dev.catbell.common.process.ProcessLauncher;
import dev.catbell.common.secrets.Secrets;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a server is started. It is held in memory only, since its words and variables may be secrets.
 *
 * @param output the file that the server writes its output to
 * @param appends whether that file is the user's, so that its earlier lines must stay
 * @param stop the command that stops it; empty if a signal does
 * @param pidFile where its script notes the process
 */
public record Launch(
        List<String> command,
        Path folder,
        Map<String, String> variables,
        Path output,
        boolean appends,
        List<String> stop,
        Optional<Path> pidFile) {
    private static final int LONGEST_SHOWN = 300;

    /** The command for a message, without its secrets. */
    public String shown() {
        String line = command.stream().map(Secrets::maskArgument).collect(Collectors.joining(" "));
        return line.length() > LONGEST_SHOWN ? line.substring(0, LONGEST_SHOWN) + "…" : line;
    }

    /** Prepares a command in its folder and with its variables alone. */
    ProcessBuilder prepare(List<String> words) throws NoSuchFileException {
        List<String> located = new ArrayList<>(words);
        if (words.get(0).matches(".*[/\\\\].*")) {
            located.set(0, folder.resolve(words.get(0)).toString());
        }
        ProcessBuilder builder =
                ProcessLauncher.ofThisProcess().prepare(located).directory(folder.toFile());
        // A variable that is only handed on keeps its bytes, which this locale may be unable to spell.
        Map<String, String> own = new ProcFolder(ProcessHandle.current().pid()).environment();
        builder.environment().keySet().retainAll(variables.keySet());
        variables.forEach((name, value) -> {
            if (!value.equals(own.get(name))
                    && !value.equals(builder.environment().get(name))) {
                builder.environment().put(name, value);
            }
        });
        return builder;
    }

    /** Whether this JVM's locale can pass on every word and variable unchanged. */
    boolean isSpellable() {
        Map<String, String> own = new ProcFolder(ProcessHandle.current().pid()).environment();
        CharsetEncoder encoder =
                Charset.forName(System.getProperty("native.encoding")).newEncoder();
        Stream<String> values = variables.entrySet().stream()
                .filter(variable -> !variable.getValue().equals(own.get(variable.getKey())))
                .map(Map.Entry::getValue);
        return Stream.concat(command.stream(), values)
                .allMatch(text -> encoder.canEncode(text) && text.indexOf(0xFFFD) < 0);
    }

    @Override
    public String toString() {
        return shown();
    }
}
