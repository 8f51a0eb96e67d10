package dev.catbell.listener.host;

import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.secrets.Secrets;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the application's and its visitors' texts fit to be kept and shown: masked, then cut, and without control
 * characters. The values of query strings and session ids count as secrets. The work is linear in what is kept.
 */
public final class ShownText {
    private static final KnownSecrets NONE = new KnownSecrets();
    private static final int MOST_NAMES = 12;
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_PATH = 300;
    private static final String MASKED_SESSION = ";jsessionid=" + Secrets.MASK;

    /** Anything else before an equals sign may be part of a value, such as padded Base64. */
    private static final Pattern NAME = Pattern.compile("([A-Za-z_$][\\w.$-]{0,39}+(?:%5[Bb]\\d{0,3}%5[Dd])?)=(?!=).+");

    private static final Pattern WORD_WITH_QUERY = Pattern.compile("(?<![^\\s\"])([^\\s\"?]*+)\\?([^\\s\"]++)");
    private static final Pattern IN_THREAD_NAME = Pattern.compile("(?i)(\\?|session[=:])\\S+");
    private static final Pattern PATH_PARAMETERS = Pattern.compile(";[^/]*+");

    private ShownText() {}

    /** A message, of which at most the first {@code longest} characters are shown. */
    public static String message(String text, int longest, KnownSecrets known) {
        int end = endWithin(text, longest);
        String masked = printable(Secrets.maskBeginning(text, end, known)).replace(MASKED_SESSION, "");
        String shown = masked.indexOf('?') < 0
                ? masked
                : WORD_WITH_QUERY.matcher(masked).replaceAll(ShownText::maskIfUrl);
        return shown + leftOut(text.length() - end);
    }

    /** A text in one line, for a sentence of the listener's own. */
    public static String line(String text, int longest) {
        int end = endWithin(text, longest);
        return printable(Secrets.maskBeginning(text, end, NONE))
                        .replace('\n', ' ')
                        .replace('\t', ' ')
                + (end < text.length() ? "…" : "");
    }

    /** A thread's name, into which some applications put the request's URL or session. */
    public static String threadName(String name) {
        return IN_THREAD_NAME.matcher(line(name, LONGEST_NAME)).replaceAll("$1…");
    }

    /** A request's path without its parameters, which carry session ids, and its query without the values. */
    public static String target(String path, @Nullable String query) {
        String shown =
                line(PATH_PARAMETERS.matcher(path).replaceAll(""), LONGEST_PATH).replaceFirst("\\?.*", "?…");
        return query == null || query.isEmpty() ? shown : shown + "?" + namesOf(query);
    }

    /** Shortens a text that is masked already. */
    public static String cut(String masked, int longest) {
        int end = endWithin(masked, longest);
        return masked.substring(0, end) + leftOut(masked.length() - end);
    }

    private static int endWithin(String text, int longest) {
        if (text.length() <= longest) {
            return text.length();
        }
        return Character.isHighSurrogate(text.charAt(longest - 1)) ? longest - 1 : longest;
    }

    private static String leftOut(int characters) {
        return characters == 0 ? "" : " … (" + characters + " more characters)";
    }

    /** Line breaks and tabs stay. Any other control character could command a terminal. */
    private static String printable(String text) {
        char[] replaced = null;
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            if (Character.isISOControl(next) && next != '\n' && next != '\t') {
                replaced = replaced == null ? text.toCharArray() : replaced;
                replaced[index] = ' ';
            }
        }
        return replaced == null ? text : new String(replaced);
    }

    /** A query string with its names alone, such as {@code q=…&page=…}. */
    private static String namesOf(String query) {
        return Stream.of(query.split("&", MOST_NAMES))
                .map(NAME::matcher)
                .map(pair -> pair.matches() ? pair.group(1) + "=…" : "…")
                .distinct()
                .collect(Collectors.joining("&"));
    }

    /** A question mark is also SQL's placeholder, and part of regular expressions. */
    private static String maskIfUrl(MatchResult word) {
        return word.group(1).contains("/") ? "$1?" + Matcher.quoteReplacement(namesOf(word.group(2))) : "$0";
    }
}
