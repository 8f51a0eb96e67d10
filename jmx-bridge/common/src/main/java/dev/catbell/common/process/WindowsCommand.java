package dev.catbell.common.process;

import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Windows gives a program one line, which the program splits. Java joins the words without escaping their quotes, and a
 * batch file's line is read by {@code cmd}, whose rules are different again.
 */
public final class WindowsCommand {
    /** What is wrong with a path that fails {@link #fitsCodePage}, and the remedy that mends them all. */
    public static final String OUTSIDE_CODE_PAGE = "has letters outside Windows' code page, which Java cannot be given."
            + " Use a folder without them, or switch on “Use Unicode UTF-8” in Windows' region settings.";

    private static final Pattern PLAIN_FOR_BATCH = Pattern.compile("[\\w.:/\\\\@+-]+");

    private WindowsCommand() {}

    /** Whether a Java program would get this text on its command line. What the code page lacks arrives as {@code ?}. */
    public static boolean fitsCodePage(String text) {
        return Charset.forName(System.getProperty("sun.jnu.encoding", "US-ASCII"))
                .newEncoder()
                .canEncode(text);
    }

    /** Refuses an argument that {@code cmd} would change even inside quotes. */
    private static void requireBatchArgument(String argument) {
        if (argument.matches("(?s).*[%\"\\p{Cntrl}].*")) {
            throw new CatbellException(
                    "'" + Secrets.maskArgument(argument) + "' cannot be passed to a batch file. Leave out % and quotes,"
                            + " or put the value in a properties file.");
        }
    }

    /** A word as programs read it by the rules of Microsoft's C runtime. In quotes, a star is not taken for file names. */
    static String quoted(String word) {
        return '"' + word.replaceAll("(\\\\*+)\"", "$1$1\\\\\"").replaceFirst("(?<!\\\\)(\\\\++)\\z", "$1$1") + '"';
    }

    /** The words to give {@link ProcessBuilder}, which passes on one that is in quotes already. */
    static List<String> forJava(List<String> command, Map<String, String> variables) {
        String program = nameOf(command.get(0));
        if (isBatchFile(program)) {
            return forBatchFile(command, variables);
        }
        if (program.matches("javaw?\\.exe")) {
            command.stream().filter(word -> !fitsCodePage(word)).findFirst().ifPresent(word -> {
                throw new CatbellException("'" + Secrets.maskArgument(word) + "' " + OUTSIDE_CODE_PAGE);
            });
        }
        if (javaEscapes()) {
            return command;
        }
        List<String> words = new ArrayList<>(command);
        if (program.equals("cmd.exe")) {
            // An operator on its own, and a whole line in quotes, are written in cmd's language.
            words.subList(1, words.size())
                    .replaceAll(word -> word.matches("(?s)[&|<>]+|.*\".*|[^&|<>^()]*") ? word : quoted(word));
            return words;
        }
        words.subList(1, words.size()).replaceAll(word -> word.matches("(?s).*[\"*?\\s].*") ? quoted(word) : word);
        return words;
    }

    static String nameOf(String program) {
        return program.replaceFirst("(?s).*[/\\\\]", "").toLowerCase(Locale.ROOT);
    }

    static boolean isBatchFile(String name) {
        return name.endsWith(".cmd") || name.endsWith(".bat");
    }

    private static List<String> forBatchFile(List<String> command, Map<String, String> variables) {
        command.forEach(WindowsCommand::requireBatchArgument);
        if (javaEscapes()) {
            return command;
        }
        String line = command.stream()
                .map(word -> PLAIN_FOR_BATCH.matcher(word).matches() ? word : quoted(word))
                .collect(Collectors.joining(" "));
        String shell = variables.getOrDefault("SystemRoot", "C:\\Windows") + "\\System32\\cmd.exe";
        // No AutoRun commands, no !variables!, and only the outer quotes are taken off.
        return List.of(shell, "/d", "/v:off", "/s", "/c", '"' + line + '"');
    }

    /** A server may have switched on the strict mode, in which Java escapes by itself and refuses words that we have escaped. */
    @SuppressWarnings("removal")
    private static boolean javaEscapes() {
        return System.getProperty(
                        "jdk.lang.Process.allowAmbiguousCommands",
                        System.getSecurityManager() == null ? "true" : "false")
                .equalsIgnoreCase("false");
    }
}
