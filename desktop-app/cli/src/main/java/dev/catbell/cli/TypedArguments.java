package dev.catbell.cli;

import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.internal.windows.CommandLineWords;
import dev.catbell.client.internal.windows.CommandLineWords.Word;
import dev.catbell.client.internal.windows.PlainFolder;
import dev.catbell.client.internal.windows.WindowsProcess;
import dev.catbell.common.files.CatbellHome;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A command's arguments as the user typed them. On Windows, Java turns {@code *} into file names and letters outside the
 * code page into others. A line that can be read in two ways is refused, since the wrong one may lose its {@code --node}.
 */
final class TypedArguments {
    /** A batch file sets it, and puts its value behind the arguments. An {@code &} among them would cut that off. */
    private static final String END_MARK = "catbell.endOfArguments";

    private static final String NOTHING_DONE =
            " Nothing was done. A value arrives whole with 'config set KEY --stdin'.";

    /** No quotes but escaped ones, or quotes around all of it, around an option's value, or around a path's beginning. */
    private static final Pattern PLAINLY_QUOTED;

    static {
        String bare = "(?:[^\"\\\\]++|\\\\.|\\\\$)*+";
        String quoted = "\"(?:[^\"\\\\]++|\\\\.|\"\")*+\"";
        PLAINLY_QUOTED = Pattern.compile("(?s)" + bare + "|(?:-[\\w-]+=)?" + quoted + "(?:\\\\[^\"]*)?");
    }

    private static final Pattern BATCH_CALL =
            Pattern.compile("(?is).*? /c +(\"?)\"?[^\"&|]*?catbell(?:\\.cmd)?\"? (.*)");

    private TypedArguments() {}

    /**
     * Those of this process.
     *
     * @param given what Java has made of them
     * @throws UsageException if they are in doubt, with a way to write them
     */
    static List<String> ofThisProcess(List<String> given, CatbellHome home) {
        PlainFolder.holdLibrariesIfNeeded(home);
        Optional<String> endMark = Optional.ofNullable(System.getProperty(END_MARK));
        if (given.isEmpty() && endMark.isEmpty()) {
            return given;
        }
        if (endMark.isPresent()) {
            ProcessHandle.current()
                    .parent()
                    .flatMap(shell -> WindowsProcess.of(shell.pid()))
                    .ifPresent(shell -> requireWholeCall(shell.commandLine()));
        }
        List<String> typed = WindowsProcess.of(ProcessHandle.current().pid())
                .flatMap(own -> afterJavasOwn(own.commandLine()))
                .map(TypedArguments::of)
                .orElseGet(() -> unlessDamaged(given));
        return endMark.map(mark -> withoutEndMark(typed, mark)).orElse(typed);
    }

    static List<String> of(String line) {
        CommandLineWords usual = CommandLineWords.of(line);
        CommandLineWords other = CommandLineWords.withPlainBackslashes(line);
        if (!usual.closed() || (other.closed() && !other.texts().equals(usual.texts()))) {
            throw new UsageException("A quote in this command does not close where it seems to, so its arguments are in"
                    + " doubt. Windows reads \\\" as a quote within the text. Double a backslash at the end, as in"
                    + " \"C:\\my dir\\\\\", and in cmd write a quote within the text as \"\"." + NOTHING_DONE);
        }
        if (!usual.words().stream().map(Word::typed).allMatch(PLAINLY_QUOTED.asMatchPredicate())) {
            throw new UsageException(
                    "An argument has quotes in its middle, which Windows would drop. Put quotes around all"
                            + " of it, and write each quote within it as \\\"." + NOTHING_DONE);
        }
        return usual.texts();
    }

    /** PowerShell passes {@code a&b} to a batch file without quotes, and cmd then takes the rest for a second command. */
    static void requireWholeCall(String shellsLine) {
        Matcher call = BATCH_CALL.matcher(shellsLine);
        if (call.matches()
                && Pattern.compile("[^\\s&|>^\"][&|][^&|]")
                        .matcher(call.group(2).replaceAll("\"[^\"]*\"", "\"\""))
                        .find()) {
            throw cutShort();
        }
    }

    /** The rest of a line behind Java's options and its jar or class; nothing if those come from a file. */
    static Optional<String> afterJavasOwn(String line) {
        List<Word> words = CommandLineWords.of(line).words();
        int end = 0;
        for (int index = 0; index < words.size(); index++) {
            end = line.indexOf(words.get(index).typed(), end)
                    + words.get(index).typed().length();
            if ((index > 0 && words.get(index - 1).text().equals("-jar"))
                    || words.get(index).text().equals(Main.class.getName())) {
                return Optional.of(line.substring(end));
            }
        }
        return Optional.empty();
    }

    static List<String> withoutEndMark(List<String> arguments, String mark) {
        if (arguments.isEmpty() || !arguments.get(arguments.size() - 1).equals(mark)) {
            throw cutShort();
        }
        return arguments.subList(0, arguments.size() - 1);
    }

    private static List<String> unlessDamaged(List<String> given) {
        if (given.stream().anyMatch(argument -> argument.matches("(?s).*[\"?].*"))) {
            throw new UsageException(
                    "Windows does not tell this command as it was typed, and an argument has a quote or a"
                            + " question mark, so Java may have changed it." + NOTHING_DONE);
        }
        return given;
    }

    private static UsageException cutShort() {
        return new UsageException(
                "cmd has cut this command short at an & or a |. Put that argument in quotes which reach"
                        + " cmd, or use catbell.exe, which the installer has." + NOTHING_DONE);
    }
}
