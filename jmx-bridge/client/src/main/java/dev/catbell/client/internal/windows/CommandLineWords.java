package dev.catbell.client.internal.windows;

import java.util.ArrayList;
import java.util.List;

/**
 * A Windows command line, split by the rules of Microsoft's C runtime.
 *
 * @param closed whether every quote that opens also closes
 */
public record CommandLineWords(List<Word> words, boolean closed) {
    /**
     * One argument.
     *
     * @param typed as it stands in the line
     */
    public record Word(String text, String typed) {}

    /** As programs read it: a backslash makes a quote plain text. */
    public static CommandLineWords of(String line) {
        return split(line, false);
    }

    /** As people write folders: a quote at the end of a word closes it, even behind a backslash. */
    public static CommandLineWords withPlainBackslashes(String line) {
        return split(line, true);
    }

    public List<String> texts() {
        return words.stream().map(Word::text).toList();
    }

    private static CommandLineWords split(String line, boolean plainBackslashes) {
        List<Word> words = new ArrayList<>();
        boolean inQuotes = false;
        int at = 0;
        while (at < line.length()) {
            if (isBlank(line, at)) {
                at++;
                continue;
            }
            int start = at;
            StringBuilder text = new StringBuilder();
            while (at < line.length() && (inQuotes || !isBlank(line, at))) {
                int backslashes = 0;
                for (; line.startsWith("\\", at); at++) {
                    backslashes++;
                }
                if (!line.startsWith("\"", at)) {
                    text.append(backslashes > 0 ? "\\".repeat(backslashes) : line.charAt(at++));
                    continue;
                }
                at++;
                boolean escaped = backslashes % 2 == 1;
                if (escaped && plainBackslashes && inQuotes && isBlank(line, at)) {
                    text.append("\\".repeat(backslashes));
                    inQuotes = false;
                    continue;
                }
                text.append("\\".repeat(backslashes / 2));
                if (escaped) {
                    text.append('"');
                } else if (inQuotes && line.startsWith("\"", at)) {
                    text.append(line.charAt(at++));
                } else {
                    inQuotes = !inQuotes;
                }
            }
            words.add(new Word(text.toString(), line.substring(start, at)));
        }
        return new CommandLineWords(words, !inQuotes);
    }

    private static boolean isBlank(String line, int at) {
        return at == line.length() || line.charAt(at) == ' ' || line.charAt(at) == '\t';
    }
}
