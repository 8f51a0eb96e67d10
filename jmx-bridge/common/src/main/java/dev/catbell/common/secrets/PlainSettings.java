package dev.catbell.common.secrets;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Settings about a secret, such as a token's lifetime or whether a password is required. Both the name and the value
 * must say so, since a number under {@code door.password} is a secret.
 */
final class PlainSettings {
    private static final Pattern WORD_BREAK = Pattern.compile("[^A-Za-z0-9]++|(?<=[a-z0-9])(?=[A-Z])");
    private static final Pattern SWITCH = Pattern.compile("(?i)true|false|on|off|yes|no");
    private static final Pattern AMOUNT = Pattern.compile(
            "(?i)-?\\d[\\d_]{0,12}(\\.\\d{1,3})?"
                    + " ?(ns|us|ms|s|m|h|d|w|y|sec|min|(second|minute|hour|day)s?)?|P(?=.*\\d)(\\d{1,9}[YMWD]){0,4}(T(\\d{1,9}[HMS]){1,3})?");
    private static final Pattern MEASURE = Pattern.compile("validity|valid|ttl|timeout|expir\\w*|life(time|span)?|live"
            + "|duration|(max)?age|interval|period|skew|leeway|millis|ms|(milli)?seconds|secs?|minutes|mins|hours|days"
            + "|(min|max)?length|size|attempts|retries|count|strength|iterations|rounds");
    private static final Pattern VERB = Pattern.compile("use|requires?|show|hide|allow|(en|dis)able|mask|send|include"
            + "|check|log|remember|generate|erase|reuse|rotate|validate|verify|encrypt|hash|force|has|is|with|cache");

    private PlainSettings() {}

    /** Whether this value is a switch or an amount, under a key that names one. */
    static boolean isSetting(String key, String value) {
        String text = value.strip();
        if (SWITCH.matcher(text).matches()) {
            return !wordsAfterSecret(key).isEmpty() || beginsWithVerb(key);
        }
        return AMOUNT.matcher(text).matches() && namesAmount(key);
    }

    /** Whether a key names a lifetime or a size, and not the secret that has it. */
    static boolean namesAmount(String key) {
        return wordsAfterSecret(key).stream()
                .anyMatch(word -> MEASURE.matcher(word).matches());
    }

    /** As {@code require-password} does. */
    private static boolean beginsWithVerb(String key) {
        List<String> words = words(key.substring(key.lastIndexOf('.') + 1));
        return words.stream()
                .limit(Math.max(0, words.size() - 1))
                .anyMatch(word -> VERB.matcher(word).matches());
    }

    private static List<String> wordsAfterSecret(String key) {
        List<String> words = words(key);
        int first = words.size();
        while (first > 0 && !Secrets.isSecretKey(words.get(first - 1))) {
            first--;
        }
        // Without a word of its own, as in "pass.word", nothing tells where the secret's name ends.
        return first == 0 ? List.of() : words.subList(first, words.size());
    }

    private static List<String> words(String key) {
        return WORD_BREAK
                .splitAsStream(key)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }
}
