package dev.catbell.common.process;

import java.util.List;
import java.util.Map;

/** Keeps text from being read as a command: by a program that is a shell, or by the shell that a user pastes it into. */
public final class ShellText {
    /** A batch file may use its arguments without their quotes, so quoting alone would not do. */
    private static final String READ_BY_CMD = "\"&|<>()^%!";

    private static final String IN_THEIR_PLACE = "'+/[][]__.";

    private ShellText() {}

    /** A word of a line that is printed for the user to paste into their shell. */
    public static String forPasting(Object word) {
        return forPasting(word.toString(), SystemFamily.current(), System.getenv());
    }

    static String forPasting(String text, SystemFamily system, Map<String, String> variables) {
        String word = text.replaceAll("\\p{Cntrl}", "");
        // Git Bash sets MSYSTEM.
        if (system != SystemFamily.WINDOWS || variables.containsKey("MSYSTEM")) {
            return word.matches("[\\w/.:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
        }
        // PowerShell splits an option at a dot or a colon.
        if (word.matches("[\\w/.:][\\w/.:\\\\-]*|-[\\w-]+")) {
            return word;
        }
        // Double quotes suit both shells, unless PowerShell would expand something in them. It adds its user's own
        // modules.
        boolean powerShell = variables.getOrDefault("PSModulePath", "").matches("(?i).*\\\\Documents\\\\.*");
        return powerShell && word.matches(".*[$`\"].*") ? forPowerShell(word) : WindowsCommand.quoted(word);
    }

    /** A text as the next argument of a command, whose first word is a program's path. */
    static String asArgumentOf(List<String> command, String text) {
        String program = WindowsCommand.nameOf(command.get(0));
        String passable = text.replace('\0', ' ');
        if (WindowsCommand.isBatchFile(program) || program.equals("cmd.exe")) {
            for (int index = 0; index < READ_BY_CMD.length(); index++) {
                passable = passable.replace(READ_BY_CMD.charAt(index), IN_THEIR_PLACE.charAt(index));
            }
            return passable.replaceAll("\\p{Cntrl}+", " ");
        }
        return evaluatesArguments(program, command) ? forPowerShell(passable) : passable;
    }

    /** PowerShell joins all that follows -Command into a script. Windows PowerShell does so unless it is given -File. */
    private static boolean evaluatesArguments(String program, List<String> command) {
        String mode = command.stream()
                .skip(1)
                .filter(word -> word.matches("(?i)(--?|/)(c|co|com|comm|comma|comman|command|f|fi|fil|file)"))
                .findFirst()
                .orElse(program.startsWith("powershell") ? "-c" : "-f");
        return program.matches("(powershell|pwsh)(\\.exe)?") && mode.matches("(?i)\\W+c.*");
    }

    /** It takes the typographic single quotes for quotes too. */
    private static String forPowerShell(String text) {
        return "'" + text.replaceAll("['\u2018-\u201B]", "$0$0") + "'";
    }
}
