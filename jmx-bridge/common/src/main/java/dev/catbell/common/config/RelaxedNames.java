package dev.catbell.common.config;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Spring Boot's spellings of one key: {@code shop.page-size}, {@code shop.pageSize} and {@code SHOP_PAGESIZE}. */
public final class RelaxedNames {
    /** How the keys begin whose rest is a logger, in which the letter case counts. */
    public static final String LOG_LEVELS = "logging.level.";

    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^a-z0-9]");
    private static final Pattern VARIABLE = Pattern.compile("[A-Z][A-Z0-9_]*+");
    private static final Pattern ELEMENT = Pattern.compile("\\[[^\\]]*+]|[^.\\[]++");
    private static final Pattern WORD_BREAK = Pattern.compile("[^A-Za-z0-9]++|(?<=[a-z0-9])(?=[A-Z])");
    private static final Pattern INDEX = Pattern.compile("\\d{1,6}");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]++)");

    private RelaxedNames() {}

    /** A key's letters and digits. All its spellings have the same, as a few other keys may. */
    public static String uniform(String key) {
        return NOT_ALPHANUMERIC.matcher(key.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** Whether a key is spelled as an environment variable. */
    public static boolean isVariable(String key) {
        return VARIABLE.matcher(key).matches();
    }

    /** A variable's name as a property's, such as {@code shop.hosts[0]} for {@code SHOP_HOSTS_0}; any other key as it is. */
    public static String dotted(String key) {
        return isVariable(key) ? joined(List.of(key.toLowerCase(Locale.ROOT).split("_+"))) : key;
    }

    /** The parts between a key's dots, each uniform. An index is its digits. */
    public static List<String> elements(String key) {
        return ELEMENT.matcher(dotted(key))
                .results()
                .map(MatchResult::group)
                .map(part ->
                        part.startsWith("[") && !isIndex(part.substring(1, part.length() - 1)) ? part : uniform(part))
                .toList();
    }

    /** Whether one of a key's {@link #elements} is a place in a list. */
    public static boolean isIndex(String element) {
        return INDEX.matcher(element).matches();
    }

    /** The spelling under which Spring Boot finds all others. */
    public static String canonical(String key) {
        return joined(elements(key));
    }

    /** Whether Spring Boot takes two names for one key. */
    public static boolean same(String one, String other) {
        if (isVariable(one) != isVariable(other)) {
            return elements(one).equals(elements(other)) || words(one).equals(words(other));
        }
        if (one.startsWith(LOG_LEVELS) && !one.equalsIgnoreCase(LOG_LEVELS + "root")) {
            return one.equals(other);
        }
        return elements(one).equals(elements(other));
    }

    /** The names in a text's placeholders, also in those that are another's default. */
    public static List<String> placeholdersIn(String text) {
        return PLACEHOLDER.matcher(text).results().map(name -> name.group(1)).toList();
    }

    /** Spring Boot also accepts a variable with an underscore for each dash. */
    private static List<String> words(String key) {
        return WORD_BREAK
                .splitAsStream(key)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    private static String joined(List<String> elements) {
        StringBuilder name = new StringBuilder();
        for (String element : elements) {
            boolean bare = name.isEmpty() || element.startsWith("[");
            name.append(isIndex(element) ? "[" + element + "]" : bare ? element : "." + element);
        }
        return name.toString();
    }
}
