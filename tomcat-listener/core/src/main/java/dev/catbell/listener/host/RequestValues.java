package dev.catbell.listener.host;

import dev.catbell.common.secrets.Secrets;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes what a visitor has sent out of the texts that a node keeps: the values of query strings, and session ids. */
public final class RequestValues {
    private static final int MOST_NAMES = 12;

    /** Anything else before an equals sign may be part of a value, such as padded Base64. */
    private static final Pattern NAME = Pattern.compile("([A-Za-z_$][\\w.$-]{0,39}+(?:%5[Bb]\\d{0,3}%5[Dd])?)=(?!=).+");

    private static final Pattern SESSION_IN_PATH = Pattern.compile("(?i);jsessionid=[^\\s\"?/]*+");
    private static final Pattern WORD_WITH_QUERY = Pattern.compile("(?<![^\\s\"])([^\\s\"?]*+)\\?([^\\s\"]++)");
    private static final Pattern IN_THREAD_NAME = Pattern.compile("(?i)(\\?|session[=:])\\S+");

    private RequestValues() {}

    /** A query string with its names alone, such as {@code q=…&page=…}. */
    public static String maskQuery(String query) {
        return Stream.of(query.split("&", MOST_NAMES))
                .map(NAME::matcher)
                .map(pair -> pair.matches() ? pair.group(1) + "=…" : "…")
                .distinct()
                .collect(Collectors.joining("&"));
    }

    /** A message or trace without its secrets, and without the values in the URLs that it quotes. */
    public static String maskText(String text) {
        // A URL's session id goes first, because its mask would swallow the question mark that follows it.
        String masked = Secrets.maskInside(SESSION_IN_PATH.matcher(text).replaceAll(""));
        return masked.indexOf('?') < 0
                ? masked
                : WORD_WITH_QUERY.matcher(masked).replaceAll(RequestValues::maskIfUrl);
    }

    /** A thread's name, into which some applications put the request's URL or session. */
    public static String maskThreadName(String name) {
        return Secrets.maskInside(IN_THREAD_NAME.matcher(name).replaceAll("$1…"));
    }

    /** A question mark is also SQL's placeholder, and part of regular expressions. */
    private static String maskIfUrl(MatchResult word) {
        return word.group(1).contains("/") ? "$1?" + Matcher.quoteReplacement(maskQuery(word.group(2))) : "$0";
    }
}
